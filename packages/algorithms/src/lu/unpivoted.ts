import { kernels } from "@supertile/kernels";
import { downDiagonal, type TaskGraph, type TileView, unitLower, upper } from "@supertile/runtime";
import { subtractProduct } from "../blas/multiply.js";
import { solveLeft, solveRight } from "../blas/triangular-solve.js";

export interface UnpivotedLuFactors {
  readonly kind: "lu";
  readonly pivoting: "none";
  /** L below the diagonal and U on and above it, with A = L·U. */
  readonly LU: TileView;
}

/** Right-looking; 2n³/3 flops. Fails at a zero pivot. */
export function factorUnpivoted(graph: TaskGraph, A: TileView): UnpivotedLuFactors {
  for (const { A11, A12, A21, A22 } of downDiagonal(A)) {
    kernels.getrf_nopiv(graph, { A: A11 }); // A11 := {L\U}11
    if (!A12.isEmpty) solveLeft(graph, unitLower(A11).leading(A11.rows, A11.rows), A12); // A12 := L11⁻¹·A12
    if (!A21.isEmpty) solveRight(graph, A21, upper(A11).leading(A11.cols, A11.cols)); // A21 := A21·U11⁻¹
    subtractProduct(graph, A22, A21, A12); // A22 := A22 − A21·A12
    graph.endStep();
  }
  return { kind: "lu", pivoting: "none", LU: A };
}
