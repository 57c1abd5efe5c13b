import { kernels } from "@supertile/kernels";
import { type TaskGraph, type TileView, unitLower } from "@supertile/runtime";

export interface QrFactors {
  readonly kind: "qr";
  /** R on and above the diagonal, and each tile's reflectors below it. */
  readonly QR: TileView;
  /** Tile (i, k) holds the triangular factors of the block reflectors in tile (i, k) of `QR`. */
  readonly T: TileView;
}

/** Applies the reflectors of diagonal tile k to tile row k of C. */
export function reflectDiagonal(graph: TaskGraph, factors: QrFactors, k: number, C: TileView, adjoint: boolean): void {
  const [V, T] = [unitLower(factors.QR.tile(k, k)), factors.T.tile(k, k)];
  for (let j = 0; j < C.tileCols; j++) kernels.unmqr(graph, { V, T, C: C.tile(k, j), adjoint });
}

/** Applies the reflectors of tile (i, k) to tile rows k and i of C. */
export function reflectPair(
  graph: TaskGraph,
  factors: QrFactors,
  i: number,
  k: number,
  C: TileView,
  adjoint: boolean,
): void {
  const [V, T] = [factors.QR.tile(i, k), factors.T.tile(i, k)];
  for (let j = 0; j < C.tileCols; j++) kernels.tsmqr(graph, { V, T, top: C.tile(k, j), bottom: C.tile(i, j), adjoint });
}
