import { type Dense, entryOf } from "./dense.js";
import type { Scalar } from "./dtype.js";

/** Rows and columns shown at each end of a matrix too large to print whole. */
const EDGE = 4;
const GAP = -1;

function shown(count: number): number[] {
  if (count <= 2 * EDGE + 2) return Array.from({ length: count }, (_, index) => index);
  return Array.from({ length: 2 * EDGE + 1 }, (_, k) => (k < EDGE ? k : k === EDGE ? GAP : count - 2 * EDGE - 1 + k));
}

function formatEntry(value: Scalar): string {
  if (typeof value === "number") return String(Number(value.toPrecision(6)));
  return `${formatEntry(value.re)}${value.im < 0 ? "-" : "+"}${formatEntry(Math.abs(value.im))}i`;
}

/** An aligned table to six digits, with the middle of a large matrix left out. */
export function printDense(A: Dense): string {
  const heading = `Matrix ${A.rows}×${A.cols} ${A.dtype}`;
  if (A.data.length === 0) return heading;
  const rows = shown(A.rows);
  const columns = shown(A.cols).map((j) => {
    const cells = rows.map((i) => (j === GAP ? "…" : i === GAP ? "⋮" : formatEntry(entryOf(A, i + j * A.rows))));
    const width = Math.max(...cells.map((cell) => cell.length));
    return cells.map((cell) => cell.padStart(width + 2));
  });
  return [heading, ...rows.map((_, line) => columns.map((cells) => cells[line]).join(""))].join("\n");
}
