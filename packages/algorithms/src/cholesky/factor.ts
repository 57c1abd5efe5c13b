import { kernels } from "@supertile/kernels";
import { invalidArgument, requireSquare } from "@supertile/matrix";
import { downDiagonal, lower, type TaskGraph, type TileView } from "@supertile/runtime";
import { rankUpdate } from "../blas/rank-update.js";
import { solveRight } from "../blas/triangular-solve.js";
import { requireOperands } from "../operands.js";

export interface CholeskyFactors {
  readonly kind: "cholesky";
  /** Lower triangular, with A = L·Lᴴ. */
  readonly L: TileView;
}

/**
 * Overwrites the lower triangle of A with L, where A = L·Lᴴ; given `upper(A)`, the upper triangle with Lᴴ. The other
 * triangle is not touched. Right-looking; n³/3 flops.
 */
export function cholesky(graph: TaskGraph, A: TileView): CholeskyFactors {
  requireOperands("cholesky", graph, { A });
  requireSquare("cholesky", A);
  if (A.structure.startsWith("unit"))
    throw invalidArgument("cholesky needs the diagonal, which a unit triangle leaves out");
  const L = A.structure === "upper" ? A.adjoint() : lower(A);
  for (const { A11, A21, A22 } of downDiagonal(L)) {
    kernels.potrf(graph, { A: A11 }); // A11 := L11
    solveRight(graph, A21, A11.adjoint()); // A21 := A21·L11⁻ᴴ
    rankUpdate(graph, A22, A21, { alpha: -1 }); // A22 := A22 − A21·A21ᴴ
    graph.endStep();
  }
  return { kind: "cholesky", L };
}
