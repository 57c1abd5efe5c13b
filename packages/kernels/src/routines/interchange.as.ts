import { loadScalar, SIZE, storeScalar } from "../scalar/arithmetic.as";
import { Block } from "./block.as";
import { mark, release, reserve } from "./scratch.as";
import { Stack } from "./stack.as";

/** The most interchanges in one pass over the columns, which bounds their table in scratch. */
const BATCH: i32 = 8192;

export function pivotAt(pivots: Block, i: i32): i32 {
  return load<i32>(pivots.at(i, 0));
}

export function setPivot(pivots: Block, i: i32, row: i32): void {
  store<i32>(pivots.at(i, 0), row);
}

function swapEntries(a: usize, b: usize): void {
  const saved = loadScalar(a);
  storeScalar(a, loadScalar(b));
  storeScalar(b, saved);
}

/** Applies a table of (address, column step) pairs column by column, so that each column is fetched once. */
function applyTable(table: usize, end: usize, cols: i32): void {
  for (let j: usize = 0; j < <usize>cols; j++) {
    for (let entry = table; entry < end; entry += 16) {
      swapEntries(load<usize>(entry) + j * load<usize>(entry, 4), load<usize>(entry, 8) + j * load<usize>(entry, 12));
    }
  }
}

/** Swaps two rows that are contiguous, as those of a transposed view are. */
function swapRuns(a: usize, b: usize, cols: i32): void {
  const bytes = <usize>(cols * SIZE);
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) {
    const saved = v128.load(a + at);
    v128.store(a + at, v128.load(b + at));
    v128.store(b + at, saved);
  }
  for (; at < bytes; at += SIZE) swapEntries(a + at, b + at);
}

/** Swaps each row i of A with row `targets[i]` of B. With a `period`, targets count from the last multiple of it. */
function swapRows(A: Stack, targets: Stack, period: i32, B: Stack, backwards: bool): bool {
  const frame = mark();
  const rows = B.rows;
  const count = targets.rows;
  const table = reserve(16 * min(count, BATCH));
  const byRows = A.block(0).down !== SIZE && B.block(0).down !== SIZE;
  let end = table;
  let valid = true;
  for (let step = 0; step < count && valid; step++) {
    const inner = mark();
    const i = backwards ? count - 1 - step : step;
    const other = pivotAt(targets.row(i), 0) + (period > 0 ? i - (i % period) : 0);
    valid = <u32>other < <u32>rows;
    if (valid) {
      const a = A.row(i);
      const b = B.row(other);
      if (byRows) swapRuns(a.data, b.data, A.cols);
      else if (a.data !== b.data) {
        v128.store(end, i32x4(<i32>a.data, a.across, <i32>b.data, b.across));
        end += 16;
      }
    }
    if (step === count - 1 || end === table + 16 * BATCH) {
      applyTable(table, end, A.cols);
      end = table;
    }
    release(inner);
  }
  release(frame);
  return valid;
}

/**
 * Swaps each row i of A with its pivot row, first to last, or last to first to undo that. Pivots count from the first
 * row of the pivot tile that holds them. Returns false on meeting a pivot outside A.
 */
export function interchange(A: Stack, pivots: Stack, undo: bool): bool {
  return swapRows(A, pivots, pivots.block(0).rows, A, undo);
}

/** Swaps each row i of A with row `labels[i]` of B. Returns false on meeting a label outside B. */
export function exchange(A: Stack, labels: Stack, B: Stack): bool {
  return swapRows(A, labels, 0, B, false);
}
