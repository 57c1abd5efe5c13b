import { kernels } from "@supertile/kernels";
import type { FloatArray } from "@supertile/matrix";
import { type TaskGraph, TiledMatrix, type TileView } from "@supertile/runtime";
import { requireOperands } from "../operands.js";
import { tilesOf } from "./entrywise.js";

/** A result that tasks are computing. Calling it waits for those tasks alone. */
export type Pending<Result> = () => Result;

/** Σᵢ |aᵢⱼ| for each column j. */
export function columnSums(graph: TaskGraph, A: TileView): Pending<FloatArray> {
  const sums = TiledMatrix.beside(A, A.cols, 1, { dtype: "float64", name: "sums" });
  for (const { tile, j } of tilesOf(A)) kernels.lange(graph, { A: tile, sums: sums.tile(j) });
  return () => {
    const { data } = sums.toMatrix();
    sums.dispose();
    return data;
  };
}

/** The largest of some numbers that are not negative; NaN if any is. */
export function largestOf(values: Iterable<number>): number {
  let largest = 0;
  for (const value of values) largest = Math.max(largest, value);
  return largest;
}

/** ‖A‖₁, the largest column sum. Waits for the tasks that write A. */
export function oneNorm(graph: TaskGraph, A: TileView): number {
  requireOperands("oneNorm", graph, { A });
  return largestOf(columnSums(graph, A)());
}
