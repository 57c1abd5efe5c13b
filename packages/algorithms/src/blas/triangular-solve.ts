import { kernels } from "@supertile/kernels";
import { aScalar, checkOptions, invalidArgument, type Scalar } from "@supertile/matrix";
import {
  acrossColumns,
  backColumns,
  downDiagonal,
  downRows,
  isLower,
  type TaskGraph,
  type TileView,
  together,
  upDiagonal,
  upRows,
} from "@supertile/runtime";
import { requireApart, requireDense, requireFit, requireOperands } from "../operands.js";
import { scale, tilesOf } from "./entrywise.js";
import { subtractProduct } from "./multiply.js";

export interface TriangularSolveOptions {
  readonly alpha?: Scalar;
}

function prepare(owner: string, graph: TaskGraph, T: TileView, B: TileView, options: TriangularSolveOptions): void {
  checkOptions(owner, options, { alpha: aScalar });
  requireOperands(owner, graph, { T, B });
  if (T.structure === "dense") throw invalidArgument(`T of ${owner} must be a triangular view, such as lower(A)`);
  requireFit(owner, T.rows === T.cols && T.rows === (owner === "solveLeft" ? B.rows : B.cols), { T, B });
  requireDense(owner, { B });
  requireApart(owner, B, T);
  if (options.alpha !== undefined) scale(graph, B, options.alpha);
}

/** B := alpha·T⁻¹·B, for a triangular view T; n²m flops. A zero on T's diagonal gives infinities, as in the BLAS. */
export function solveLeft(graph: TaskGraph, T: TileView, B: TileView, options: TriangularSolveOptions = {}): void {
  prepare("solveLeft", graph, T, B, options);
  const forward = isLower(T);
  const sweeps = forward ? together(downDiagonal(T), downRows(B)) : together(upDiagonal(T), upRows(B));
  for (const [{ A01: T01, A11: T11, A21: T21 }, { A0: B0, A1: B1, A2: B2 }] of sweeps) {
    for (const { tile } of tilesOf(B1)) kernels.trsm(graph, { T: T11, B: tile }); // B1 := T11⁻¹·B1
    if (forward)
      subtractProduct(graph, B2, T21, B1); // B2 := B2 − T21·B1
    else subtractProduct(graph, B0, T01, B1); // B0 := B0 − T01·B1
  }
}

/** B := alpha·B·T⁻¹, for a triangular view T; n²m flops. */
export function solveRight(graph: TaskGraph, B: TileView, T: TileView, options: TriangularSolveOptions = {}): void {
  prepare("solveRight", graph, T, B, options);
  const forward = !isLower(T);
  const sweeps = forward ? together(downDiagonal(T), acrossColumns(B)) : together(upDiagonal(T), backColumns(B));
  for (const [{ A10: T10, A11: T11, A12: T12 }, { A0: B0, A1: B1, A2: B2 }] of sweeps) {
    for (const { tile } of tilesOf(B1)) kernels.trsm(graph, { T: T11, B: tile, right: true }); // B1 := B1·T11⁻¹
    if (forward)
      subtractProduct(graph, B2, B1, T12); // B2 := B2 − B1·T12
    else subtractProduct(graph, B0, B1, T10); // B0 := B0 − B1·T10
  }
}
