import { kernels } from "@supertile/kernels";
import {
  downDiagonal,
  downRows,
  type TaskGraph,
  TiledMatrix,
  type TileView,
  together,
  unitLower,
} from "@supertile/runtime";
import { subtractProduct } from "../blas/multiply.js";
import { solveLeft } from "../blas/triangular-solve.js";
import { swapRows } from "./pivots.js";

export interface PartialLuFactors {
  readonly kind: "lu";
  readonly pivoting: "partial";
  /** L below the diagonal and U on and above it, with P·A = L·U. */
  readonly LU: TileView;
  /** Row i was swapped with row `pivots[i]`, counted from the top of the tile row that holds i. */
  readonly pivots: TileView;
}

/**
 * Right-looking, with each panel one task; 2n³/3 flops. Lookahead needs no code: the next panel depends only on its own
 * column's updates, and lies on the critical path.
 */
export function factorPartial(graph: TaskGraph, A: TileView): PartialLuFactors {
  const { tileRows: m, tileCols: n } = A;
  const pivots = TiledMatrix.beside(A, Math.min(A.rows, A.cols), 1, { dtype: "int32", name: "p" });
  for (const [{ k, A11, A12, A21, A22 }, { A1: p1 }] of together(downDiagonal(A), downRows(pivots))) {
    kernels.getrf(graph, { A: A.tiles(k, m, k, k + 1), pivots: p1 }); // [A11; A21] := [{L\U}11; L21]
    if (A12.isEmpty) break;
    swapRows(graph, p1, A.tiles(k, m, k + 1, n)); // [A12; A22] := P1·[A12; A22]
    solveLeft(graph, unitLower(A11).leading(A11.rows, A11.rows), A12); // A12 := L11⁻¹·A12
    subtractProduct(graph, A22, A21, A12); // A22 := A22 − A21·A12
    graph.endStep();
  }
  // Each column of L takes all later interchanges in one pass, instead of one pass for each step.
  for (const { k, A2: later } of downRows(pivots)) swapRows(graph, later, A.tiles(k + 1, m, k, k + 1));
  return { kind: "lu", pivoting: "partial", LU: A, pivots };
}
