import { type Check, oneOf } from "@supertile/matrix";

/** What a policy may know of a task that has just become ready. */
export interface ReadyTask {
  flops: number;
  /** The flops on the longest path from this task to the end of the graph, as far as it is known. */
  level: number;
  /** Rises with the time at which tasks become ready. */
  ticket: number;
  /** Whether it writes the tile that its last predecessor has just written. */
  warm: boolean;
  /** The worker that ran that predecessor. */
  releaser: number;
  /** The worker that owns its output tile when tiles are dealt out 2D block-cyclically. */
  owner: number;
}

export interface Policy {
  /** Higher runs first; equals run in program order. */
  priority(task: ReadyTask): number;
  /** The worker in whose queue it waits. */
  queue(task: ReadyTask): number;
  /**
   * `"best"`: a worker takes the best task of all queues. Otherwise it serves its own queue, and only when that is empty
   * steals another's best or worst.
   */
  readonly takes: "best" | "own, then best" | "own, then worst";
  /** Whether priorities follow `level`, which rises as more tasks are enqueued. */
  readonly usesLevel?: true;
}

const withReleaser = ({ releaser }: ReadyTask): number => releaser;

export const POLICIES = {
  "critical-path": { priority: ({ level }) => level, queue: withReleaser, takes: "best", usesLevel: true },
  fifo: { priority: ({ ticket }) => -ticket, queue: withReleaser, takes: "best" },
  "largest-first": { priority: ({ flops }) => flops, queue: withReleaser, takes: "best" },
  affinity: { priority: ({ level }) => level, queue: ({ owner }) => owner, takes: "own, then best", usesLevel: true },
  "work-stealing": {
    priority: ({ ticket, warm }) => 2 * ticket + Number(warm),
    queue: withReleaser,
    takes: "own, then worst",
  },
} as const satisfies Record<string, Policy>;

export type PolicyName = keyof typeof POLICIES;
export const POLICY_NAMES = Object.keys(POLICIES) as readonly PolicyName[];
export const DEFAULT_POLICY: PolicyName = "critical-path";
export const aPolicy: Check = oneOf(POLICY_NAMES);

/** How many tasks the conductor may run ahead of the oldest unfinished one; a power of two. Policies see no further. */
export function lookahead(workers: number): number {
  return Math.max(4096, 2 ** Math.ceil(Math.log2(Math.min(256 * workers, 16384))));
}

/** The rows and columns of the squarest grid of `count` that is no taller than wide. */
export function squarestGrid(count: number): [number, number] {
  let rows = Math.floor(Math.sqrt(count));
  while (count % rows !== 0) rows--;
  return [rows, count / rows];
}

/** Maps a tile to its owner, on the squarest grid of `workers`. */
export function blockCyclicOwner(workers: number): (row: number, col: number) => number {
  const [rows, cols] = squarestGrid(workers);
  return (row, col) => (row % rows) + rows * (col % cols);
}
