import { cholesky } from "@supertile/algorithms";
import { type Dense, Matrix, type MatrixInput, readDense, requireSquare } from "@supertile/matrix";
import type { TileView } from "@supertile/runtime";
import { type Call, call, defineJob, type Mode, type Outcome } from "../call.js";
import { costOf, eliminationFlops } from "../cost.js";
import { hermitianOf } from "../entries.js";
import { aTriangle, checkCallOptions, type RunOptions, type TriangleOption } from "../options.js";
import { whileChecking } from "../parallel-checks.js";

export interface CholeskyOptions extends RunOptions, TriangleOption {}

/** The lower triangular L with A = L·Lᴴ, for a Hermitian positive definite A. */
export type Cholesky<M extends Mode> = (A: MatrixInput, options?: CholeskyOptions) => Outcome<M, Matrix>;

const job = defineJob("cholesky", ({ A, triangle }: { A: Dense } & TriangleOption, { graph, load }): Dense => {
  const factor = (dense: Dense): TileView => cholesky(graph, load(dense, "A", { triangle: "lower" })).L;
  const check = (): Dense => hermitianOf(A, "A", triangle);
  return (triangle ? factor(check()) : whileChecking(graph, A, check, () => factor(A))).toMatrix();
});

export function describeCholesky(a: unknown, options: CholeskyOptions = {}): Call<Matrix> {
  checkCallOptions("cholesky", options, { triangle: aTriangle });
  const A = readDense(a, "A");
  requireSquare("cholesky", A);
  const cost = { ...costOf(A, eliminationFlops(A) / 2), resident: (A.rows * A.cols) / 2 };
  return call({ job, input: { A, triangle: options.triangle }, options, cost, finish: (L) => Matrix.adopt(L) });
}
