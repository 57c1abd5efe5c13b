import type { Access, EngineName, Structure } from "@supertile/kernels";
import type { Scalar } from "@supertile/matrix";
import type { TileStore } from "../storage/store.js";
import type { PolicyName } from "../threads/policies.js";
import { type EdgeKind, Hazards } from "./hazards.js";
import type { Task } from "./task.js";

export type { EdgeKind };

export interface TraceMatrix {
  /** Unique within the trace. */
  readonly name: string;
  readonly rows: number;
  readonly cols: number;
  readonly tileRows: number;
  readonly tileCols: number;
  readonly dtype: string;
}

/** A rectangle of tiles, as stored: a transposed view shows the tiles under it. */
export interface TraceOperand {
  /** The kernel's name for it. */
  readonly name: string;
  readonly access: Access;
  /** An index of the trace's `matrices`. */
  readonly matrix: number;
  readonly row: number;
  readonly col: number;
  readonly tileRows: number;
  readonly tileCols: number;
  readonly structure: Structure;
}

export interface TraceTask {
  /** Its place in program order, and its index in `tasks`. */
  readonly id: number;
  readonly kernel: string;
  readonly flops: number;
  readonly operands: readonly TraceOperand[];
  /** The kernel's scalars and flags, by name; absent if it takes none. */
  readonly parameters?: Readonly<Record<string, Scalar | boolean>>;
  /** The thread that ran it; 0 is the conductor. These three are absent for a task that did not run. */
  readonly worker?: number;
  /** Milliseconds since the first task was enqueued. */
  readonly start?: number;
  readonly end?: number;
}

export interface TraceEdge {
  readonly from: number;
  readonly to: number;
  readonly kind: EdgeKind;
}

/** A task that has run. */
export type FinishedTask = TraceTask & Required<Pick<TraceTask, "worker" | "start" | "end">>;

/** Hears of a finished task. Its operands refer to `matrices`, which are those that the graph has met so far. */
export type TaskListener = (task: FinishedTask, matrices: readonly TraceMatrix[]) => void;

/** Traces are stored as JSON. This rises when a change would mislead a reader of the old form. */
export const TRACE_VERSION = 1;

/** A task graph, and if it ran, where and when each task did. Plain data. */
export interface Trace {
  readonly version: typeof TRACE_VERSION;
  readonly threads: number;
  readonly policy: PolicyName;
  /** Absent when the graph was only recorded. */
  readonly engine?: EngineName;
  readonly matrices: readonly TraceMatrix[];
  readonly tasks: readonly TraceTask[];
  /** In order of `to`; at most one joins two tasks. */
  readonly edges: readonly TraceEdge[];
  /** For each barrier, the id of the first task after it. No edges stand for these. */
  readonly barriers: readonly number[];
}

/** Keeps every task and edge of a graph. */
export class Recorder {
  readonly matrices: TraceMatrix[] = [];
  private readonly tasks: { -readonly [Key in keyof TraceTask]: TraceTask[Key] }[] = [];
  private readonly edges: TraceEdge[] = [];
  private readonly barriers: number[] = [];
  private readonly hazards = new Hazards();
  private readonly indices = new WeakMap<TileStore, number>();
  private readonly namesakes = new Map<string, number>();

  add(task: Task): void {
    const { id, kernel, flops } = task;
    const operands = task.footprints.map(({ top, left, bottom, right }, index): TraceOperand => {
      const { name, access } = kernel.operands[index];
      const view = task.operands[index];
      const place = { row: top, col: left, tileRows: bottom - top, tileCols: right - left };
      return { name, access, matrix: this.indexOf(view.store), ...place, structure: view.storedStructure };
    });
    const named = kernel.parameters.map(({ name }, index) => [name, task.parameters[index]]);
    const parameters = named.length > 0 && { parameters: Object.fromEntries(named) };
    this.tasks.push({ id, kernel: kernel.name, flops, operands, ...parameters });
    const kinds = new Map<number, EdgeKind>();
    // Where two tasks are related in several ways, the flow of data is the one to show.
    this.hazards.add(task, (from, kind) => {
      if (kind === "read-after-write" || !kinds.has(from)) kinds.set(from, kind);
    });
    for (const [from, kind] of kinds) this.edges.push({ from, to: id, kind });
  }

  barrier(): void {
    const next = this.tasks.length;
    if (next > (this.barriers.at(-1) ?? 0)) this.barriers.push(next);
  }

  ran(id: number, worker: number, start: number, end: number): FinishedTask {
    return Object.assign(this.tasks[id], { worker, start, end });
  }

  /** What has been recorded so far. */
  trace(run: Pick<Trace, "threads" | "policy" | "engine">): Trace {
    const { matrices, tasks, edges } = this;
    const barriers = this.barriers.filter((next) => next < tasks.length);
    return { version: TRACE_VERSION, ...run, matrices: [...matrices], tasks: [...tasks], edges: [...edges], barriers };
  }

  private indexOf(store: TileStore): number {
    let index = this.indices.get(store);
    if (index === undefined) {
      const { spec, tileRows, tileCols } = store.layout;
      const count = (this.namesakes.get(store.name) ?? 0) + 1;
      this.namesakes.set(store.name, count);
      const name = count > 1 ? `${store.name}#${count}` : store.name;
      index = this.matrices.push({ name, rows: spec.rows, cols: spec.cols, tileRows, tileCols, dtype: spec.dtype }) - 1;
      this.indices.set(store, index);
    }
    return index;
  }
}
