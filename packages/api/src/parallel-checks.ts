// A check in `entries.ts` reads a large matrix on one thread while the others idle. These give the same verdicts sooner.
import { oneNorm } from "@supertile/algorithms";
import type { Dense } from "@supertile/matrix";
import type { TaskGraph, TileView } from "@supertile/runtime";
import { requireFinite, requireNoOverflow } from "./entries.js";

/** Fewer entries are checked sooner than tasks could be started. */
const MANY_ENTRIES = 2 ** 18;

function isLarge({ rows, cols }: Pick<Dense, "rows" | "cols">): boolean {
  return rows * cols >= MANY_ENTRIES;
}

/** True only if every entry is finite. The norm is taken in SIMD, on all threads. */
function isPlainlyFinite(graph: TaskGraph, A: TileView): boolean {
  return isLarge(A) && Number.isFinite(oneNorm(graph, A));
}

/** `requireFinite` for a matrix that has been loaded into `tiles`, which are returned. */
export function requireFiniteTiles<Tiles extends TileView>(
  graph: TaskGraph,
  tiles: Tiles,
  A: Dense,
  name: string,
): Tiles {
  if (!isPlainlyFinite(graph, tiles)) requireFinite(A, name);
  return tiles;
}

/** The entries of a result of finite inputs, which must not have overflowed. */
export function readResult(graph: TaskGraph, X: TileView, name: string): Dense {
  // The copy comes first, since its pages are mapped while tasks still run.
  const result = X.toMatrix();
  return isPlainlyFinite(graph, X) ? result : requireNoOverflow(result, name);
}

/** Runs `check` on A while other threads start on what `enqueue` gives them. An error from `check` comes first. */
export function whileChecking<Result>(graph: TaskGraph, A: Dense, check: () => void, enqueue: () => Result): Result {
  if (graph.threads === 1 || !isLarge(A)) {
    check();
    return enqueue();
  }
  try {
    return enqueue();
  } finally {
    check();
  }
}
