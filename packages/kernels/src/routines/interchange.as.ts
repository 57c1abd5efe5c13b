import { loadScalar, storeScalar } from "../scalar/arithmetic.as";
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

/** Applies a table of (address, column step) pairs column by column, so that each column is fetched once. */
function applyTable(table: usize, end: usize, cols: i32): void {
  for (let j: usize = 0; j < <usize>cols; j++) {
    for (let entry = table; entry < end; entry += 16) {
      const a = load<usize>(entry) + j * load<usize>(entry, 4);
      const b = load<usize>(entry, 8) + j * load<usize>(entry, 12);
      const saved = loadScalar(a);
      storeScalar(a, loadScalar(b));
      storeScalar(b, saved);
    }
  }
}

/**
 * Swaps each row i of A with its pivot row, first to last, or last to first to undo that. Pivots count from the first
 * row of the pivot tile that holds them. Returns false on meeting a pivot outside A.
 */
export function interchange(A: Stack, pivots: Stack, undo: bool): bool {
  const frame = mark();
  const rows = A.rows;
  const count = pivots.rows;
  const tileHeight = pivots.block(0).rows;
  const table = reserve(16 * min(count, BATCH));
  let end = table;
  let valid = true;
  for (let step = 0; step < count && valid; step++) {
    const inner = mark();
    const i = undo ? count - 1 - step : step;
    const other = pivotAt(pivots.row(i), 0) + (i / tileHeight) * tileHeight;
    valid = <u32>other < <u32>rows;
    if (valid && other !== i) {
      const a = A.row(i);
      const b = A.row(other);
      v128.store(end, i32x4(<i32>a.data, a.across, <i32>b.data, b.across));
      end += 16;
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
