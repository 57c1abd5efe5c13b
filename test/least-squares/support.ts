import { random } from "../support/inputs.js";
import { at, build, cast, times } from "../support/plain.js";

export const stack = (A, B) =>
  build(A.rows + B.rows, A.cols, (i, j) => (i < A.rows ? at(A, i, j) : at(B, i - A.rows, j)), A.dtype);

export const columnsOf = (A, order) => build(A.rows, order.length, (i, j) => at(A, i, order[j]), A.dtype);

/** Entry (i, j) times `factor(i, j)`. */
export const weighted = (A, factor) =>
  build(A.rows, A.cols, (i, j) => at(A, i, j).map((x) => x * factor(i, j)), A.dtype);

export const lowRank = (rows, cols, rank, dtype) =>
  cast(times(random(rows, rank, dtype, 5), random(rank, cols, dtype, 6)), dtype);
