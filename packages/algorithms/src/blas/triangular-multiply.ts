import { kernels } from "@supertile/kernels";
import { aScalar, checkOptions, type Scalar } from "@supertile/matrix";
import type { TaskGraph, TileView } from "@supertile/runtime";
import { tilesOf } from "./entrywise.js";
import { enqueueProduct } from "./multiply.js";
import { requireSide, substitutionSteps } from "./sides.js";

export interface TriangularMultiplyOptions {
  readonly alpha?: Scalar;
}

/** Substitution run backwards, so that each B1 is used before it is overwritten. */
function apply(graph: TaskGraph, T: TileView, B: TileView, right: boolean, options: TriangularMultiplyOptions): void {
  const owner = right ? "multiplyRight" : "multiplyLeft";
  checkOptions(owner, options, { alpha: aScalar });
  requireSide(owner, graph, T, B, right);
  const { alpha = 1 } = options;
  for (const { T11, B1, B2, toAhead } of [...substitutionSteps(T, B, right)].reverse()) {
    enqueueProduct(graph, B2, alpha, ...toAhead); // B2 := B2 + alpha·T21·B1
    for (const { tile } of tilesOf(B1)) kernels.trmm(graph, { T: T11, B: tile, alpha, right }); // B1 := alpha·T11·B1
  }
}

/** B := alpha·T·B, for a triangular view T; n²m flops. */
export function multiplyLeft(
  graph: TaskGraph,
  T: TileView,
  B: TileView,
  options: TriangularMultiplyOptions = {},
): void {
  apply(graph, T, B, false, options);
}

/** B := alpha·B·T, for a triangular view T; n²m flops. */
export function multiplyRight(
  graph: TaskGraph,
  B: TileView,
  T: TileView,
  options: TriangularMultiplyOptions = {},
): void {
  apply(graph, T, B, true, options);
}
