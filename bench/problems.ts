// Inputs for benchmarks, and checks of results that take time in proportion to n².
import { type DType, Matrix } from "supertile";
import { lower, TaskGraph, TiledMatrix, type TileView } from "supertile/blocks";
import type { Settings } from "./suite.js";

export function isComplex(dtype: DType): boolean {
  return dtype.startsWith("complex");
}

/** Entries uniform in [−1/2, 1/2). */
export function general(rows: number, cols: number, dtype: DType = "float64", seed = 1): Matrix {
  const A = Matrix.random(rows, cols, { dtype, seed });
  for (let at = 0; at < A.data.length; at++) A.data[at] -= 0.5;
  return A;
}

/** Hermitian and diagonally dominant. */
export function positive(n: number, dtype: DType = "float64"): Matrix {
  const B = general(n, n, dtype);
  const A = B.add(B.adjoint());
  for (let i = 0; i < n; i++) A.set(i, i, 2 * n);
  return A;
}

/** A·x, by plain loops. */
export function times(A: Matrix, x: Matrix): Matrix {
  const y = Matrix.zeros(A.rows, 1, { dtype: isComplex(A.dtype) ? "complex128" : "float64" });
  const { data, rows } = A;
  for (let j = 0; j < A.cols; j++) {
    if (!isComplex(A.dtype)) for (let i = 0; i < rows; i++) y.data[i] += data[i + j * rows] * x.data[j];
    else {
      for (let i = 0, at = 2 * j * rows; i < 2 * rows; i += 2, at += 2) {
        y.data[i] += data[at] * x.data[2 * j] - data[at + 1] * x.data[2 * j + 1];
        y.data[i + 1] += data[at] * x.data[2 * j + 1] + data[at + 1] * x.data[2 * j];
      }
    }
  }
  return y;
}

export function frobenius({ data }: Matrix): number {
  let sum = 0;
  for (let at = 0; at < data.length; at++) sum += data[at] ** 2;
  return Math.sqrt(sum);
}

export function epsilonOf({ data }: Matrix): number {
  return data.BYTES_PER_ELEMENT === 4 ? 2 ** -23 : 2 ** -52;
}

/** The Hermitian matrix whose lower triangle is A's. */
export function mirrored(A: TileView): Matrix {
  const L = lower(A).toMatrix();
  const whole = L.add(L.adjoint());
  for (let i = 0; i < L.rows; i++) whole.set(i, i, L.get(i, i));
  return whole;
}

/** ‖b − A·x‖ / (√n·‖A‖·‖x‖·ε), in the Frobenius norm. */
export function scaledResidual(A: Matrix, x: Matrix, b: Matrix): number {
  return frobenius(b.subtract(times(A, x))) / (Math.sqrt(A.rows) * frobenius(A) * frobenius(x) * epsilonOf(A));
}

export function tiled(A: Matrix, { tileSize, layout }: Pick<Settings, "tileSize" | "layout">): TiledMatrix {
  return TiledMatrix.from(A, { tileSize, layout });
}

/** Enqueues tasks on a new graph, and waits for them. */
export function onGraph<Result>(
  { threads, barriers, policy, onTrace }: Pick<Settings, "threads" | "barriers" | "policy" | "onTrace">,
  enqueue: (graph: TaskGraph) => Result,
): Result {
  const graph = new TaskGraph({ threads, barriers, policy, trace: onTrace !== undefined });
  const result = enqueue(graph);
  graph.wait();
  onTrace?.(graph.trace());
  return result;
}
