import type { Structure } from "@supertile/kernels";
import type { TileView } from "./view.js";

/** The parts of a tile that are tracked apart, as bits: below its diagonal, on it, and above it. */
export const WHOLE_TILE = 0b111;
export const PARTS: Record<Structure, number> = {
  dense: WHOLE_TILE,
  lower: 0b011,
  upper: 0b110,
  "unit-lower": 0b001,
  "unit-upper": 0b100,
};

/** The rectangle of tiles that a view covers, as stored. */
export interface Footprint {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  /** The parts that it covers of the tiles on its diagonal. */
  readonly parts: number;
}

export function footprintOf(view: TileView): Footprint {
  const { top, left, corner } = view;
  const tileRows =
    corner && view.rows > 0 ? Math.ceil((corner.row + view.rows) / view.tileHeight) - top : view.tileRows;
  const tileCols =
    corner && view.cols > 0 ? Math.ceil((corner.col + view.cols) / view.tileWidth) - left : view.tileCols;
  const parts = view.structure === "dense" || corner ? WHOLE_TILE : PARTS[view.storedStructure];
  return view.transposed
    ? { top: left, left: top, bottom: left + tileCols, right: top + tileRows, parts }
    : { top, left, bottom: top + tileRows, right: left + tileCols, parts };
}

/** The parts of tile (i, j), which lies in the rectangle, that the footprint covers. */
export function partsAt({ top, left, parts }: Footprint, i: number, j: number): number {
  const below = i - top - (j - left);
  if (below === 0) return parts;
  return parts & (below > 0 ? 0b001 : 0b100) ? WHOLE_TILE : 0;
}

function footprintsMeet(a: Footprint, b: Footprint): boolean {
  for (let j = Math.max(a.left, b.left); j < Math.min(a.right, b.right); j++) {
    for (let i = Math.max(a.top, b.top); i < Math.min(a.bottom, b.bottom); i++) {
      if (partsAt(a, i, j) & partsAt(b, i, j)) return true;
    }
  }
  return false;
}

/** For views as stored. Triangles with one corner are told apart; any other counts as its rectangle. */
function entriesMeet(A: TileView, B: TileView): boolean {
  const [down, across] = [B.firstRow - A.firstRow, B.firstCol - A.firstCol];
  if (down === 0 && across === 0) return (PARTS[A.structure] & PARTS[B.structure]) !== 0;
  return down < A.rows && -down < B.rows && across < A.cols && -across < B.cols;
}

function asStored(A: TileView): TileView {
  return A.transposed ? A.transpose() : A;
}

/** Whether two views share any part of any tile; for a window, any entry. */
export function overlaps(A: TileView, B: TileView): boolean {
  if (A.store !== B.store || !footprintsMeet(footprintOf(A), footprintOf(B))) return false;
  return !(A.corner || B.corner) || entriesMeet(asStored(A), asStored(B));
}
