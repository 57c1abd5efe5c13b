import { TiledMatrix, type TileView } from "@supertile/runtime";
import { trailing } from "../ranges.js";

/** Columns as long as A's, in tiles that end where A's do, so that tasks on strips of A's rows can write them apart. */
export function stripedWorkspace(A: TileView, name: string, cols: number): TileView {
  const skipped = A.firstRow % A.tileHeight;
  const options = { tileWidth: cols, layout: "column-major", name } as const;
  return trailing(TiledMatrix.beside(A, skipped + A.rows, cols, options), skipped, 0);
}

/** A workspace that is one tile. */
export function tileWorkspace(A: TileView, name: string, side: number): TileView {
  return TiledMatrix.beside(A, side, side, { tileSize: side, name });
}

/** The subdiagonals to leave between the stages. A matrix of order n has at most n − 1. */
export function bandwidthOf(A: TileView, wanted: number | undefined, usual: number): number {
  return Math.max(1, Math.min(A.rows - 1, wanted ?? Math.min(usual, A.tileWidth)));
}
