// Reading a Schur form.
import { type Check, type Complex, expecting, isComplex } from "@supertile/matrix";
import { type TaskGraph, TileView } from "@supertile/runtime";
import { type Band, bandOf } from "../windows/band.js";
import { requireWindowed } from "../windows/windows.js";

export const aView: Check = expecting("a TiledMatrix or a view of one", (value) => value instanceof TileView);

/** √|b·c|, exactly so where it can be. */
function geometricMean(b: number, c: number): number {
  const product = Math.abs(b * c);
  return product > 1e-290 && product < 1e290 ? Math.sqrt(product) : Math.sqrt(Math.abs(b)) * Math.sqrt(Math.abs(c));
}

/** The eigenvalues of the first n rows of a Schur form. Of a 2×2 block's, the one above the real axis is first. */
export function valuesOfBand(band: Band, n: number, real: boolean): Complex[] {
  const values: Complex[] = [];
  for (let i = 0; i < n; i++) {
    const { re } = band.diagonal(i);
    if (!real || !band.joins(i + 1)) values.push(band.diagonal(i));
    else {
      const im = geometricMean(band.above(i).re, band.below(i++).re);
      values.push({ re, im }, { re, im: -im });
    }
  }
  return values;
}

/** The eigenvalues of a Schur form, from the top. Waits. */
export function schurValues(graph: TaskGraph, T: TileView): Complex[] {
  requireWindowed("schurValues", graph, { T });
  return valuesOfBand(bandOf(graph, T), T.rows, !isComplex(T.dtype));
}
