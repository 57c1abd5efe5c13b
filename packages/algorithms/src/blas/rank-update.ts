import { kernels } from "@supertile/kernels";
import { checkOptions, expecting, invalidArgument } from "@supertile/matrix";
import type { TaskGraph, TileView } from "@supertile/runtime";
import { requireApart, requireDense, requireFit, requireOperands } from "../operands.js";
import { scale, tilesOf } from "./entrywise.js";
import { enqueueProduct } from "./multiply.js";

const aReal = expecting("a real number", (value) => typeof value === "number");

/** C := alpha·A·Aᴴ + beta·C, where C is one triangle of a Hermitian (if real, symmetric) matrix; n²k flops. */
export function rankUpdate(
  graph: TaskGraph,
  C: TileView,
  A: TileView,
  options: { readonly alpha?: number; readonly beta?: number } = {},
): void {
  checkOptions("rankUpdate", options, { alpha: aReal, beta: aReal });
  requireOperands("rankUpdate", graph, { C, A });
  requireFit("rankUpdate", C.rows === C.cols && A.rows === C.rows, { C, A });
  requireDense("rankUpdate", { A });
  requireApart("rankUpdate", C, A);
  if (C.structure !== "lower" && C.structure !== "upper")
    throw invalidArgument("C of rankUpdate must be lower(…) or upper(…)");
  const { alpha = 1, beta = 1 } = options;
  if (A.cols === 0) scale(graph, C, beta);
  else {
    for (const { tile, i, j } of tilesOf(C)) {
      if (i !== j) enqueueProduct(graph, tile, alpha, A.row(i), A.row(j).adjoint(), beta);
      else
        for (let k = 0; k < A.tileCols; k++)
          kernels.herk(graph, { A: A.tile(i, k), C: tile, alpha, beta: k === 0 ? beta : 1 });
    }
  }
}
