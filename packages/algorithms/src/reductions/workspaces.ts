import { TiledMatrix, type TileView } from "@supertile/runtime";
import { trailing } from "./ranges.js";

/** Columns that end on a cache line, and whose distance keeps them in different cache sets. */
function paddedRows(rows: number): number {
  return 16 * (Math.ceil(rows / 16) | 1);
}

/** A workspace whose tiles are whole columns, `tileWidth` at a time. */
export function tallWorkspace(A: TileView, name: string, rows: number, cols: number, tileWidth = cols): TileView {
  const height = paddedRows(rows);
  const space = TiledMatrix.beside(A, height, cols, { tileSize: height, tileWidth, layout: "column-major", name });
  return trailing(space, height - rows, 0);
}

/** The last rows of a workspace's first columns. */
export function bottomOf(space: TileView, rows: number, cols: number): TileView {
  return space.window(space.rows - rows, 0, rows, cols);
}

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

/** A column for the τ of `count` reflectors, or one for each side. */
export function reflectorScalars(A: TileView, count: number, sides = 1): TileView {
  return TiledMatrix.beside(A, Math.max(0, count), sides, { layout: "column-major", name: "tau" });
}
