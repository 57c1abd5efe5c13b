import { kernels } from "@supertile/kernels";
import { checkOptions, type Scalar } from "@supertile/matrix";
import { holdsTile, type TaskGraph, type TileView } from "@supertile/runtime";
import { requireApart, requireFit, requireOperands } from "../operands.js";
import { tilesOf, UPDATE_CHECKS, type UpdateOptions } from "./entrywise.js";

/** `multiply` without its checks, for algorithms that have made their own. */
export function enqueueProduct(
  graph: TaskGraph,
  C: TileView,
  alpha: Scalar,
  A: TileView,
  B: TileView,
  beta: Scalar = 1,
): void {
  for (const { tile, i, j } of tilesOf(C)) {
    let factor = beta;
    for (let k = 0; k < A.tileCols; k++) {
      if (!holdsTile(A, i, k) || !holdsTile(B, k, j)) continue;
      kernels.gemm(graph, { A: A.tile(i, k), B: B.tile(k, j), C: tile, alpha, beta: factor });
      factor = 1;
    }
    if (factor !== 1) kernels.lascl(graph, { A: tile, alpha: factor });
  }
}

/** C := alpha·A·B + beta·C; 2mnk flops. Transposed, conjugated and triangular cases are views of the operands. */
export function multiply(graph: TaskGraph, C: TileView, A: TileView, B: TileView, options: UpdateOptions = {}): void {
  checkOptions("multiply", options, UPDATE_CHECKS);
  requireOperands("multiply", graph, { C, A, B });
  requireFit("multiply", A.rows === C.rows && A.cols === B.rows && B.cols === C.cols, { C, A, B });
  requireApart("multiply", C, A, B);
  enqueueProduct(graph, C, options.alpha ?? 1, A, B, options.beta ?? 1);
}

/** C := C − A·B, unchecked. */
export function subtractProduct(graph: TaskGraph, C: TileView, A: TileView, B: TileView): void {
  enqueueProduct(graph, C, -1, A, B);
}
