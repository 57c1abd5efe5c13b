import type { Dense } from "@supertile/matrix";
import { type Desk, Driver } from "./desk.js";
import { area, type Shortcut } from "./shortcut.js";

const EIGH = new Driver("small_eigh");
const SVD = new Driver("small_svd");
const PINV = new Driver("small_pinv");

/** Beyond this many values, divide and conquer wins. */
const MOST_VALUES = 96;
/** The driver's copies must fit the scratch area. */
const MOST_ENTRIES = 20_000;

function fits(A: Dense): boolean {
  return A.dtype === "float64" && Math.min(A.rows, A.cols) <= MOST_VALUES && area(A) <= MOST_ENTRIES;
}

export const eigh: Shortcut<{ problem: { vectors?: boolean } }> = {
  options: { vectors: [true, false] },
  fits,
  entries: (A) => 2 * area(A) + A.rows,
  run(desk, A, _, { problem: { vectors = true } }) {
    const n = A.rows;
    desk.put(A);
    const values = desk.reserve(n, 1);
    const V = desk.reserve(n, vectors ? n : 0);
    if (!desk.run(EIGH)) return undefined;
    return { values: desk.take(values, n, 1), vectors: vectors ? desk.take(V, n, n) : undefined };
  },
};

/** The addresses of s, U and V. */
function layOutSvd(desk: Desk, A: Dense, vectors: boolean): number[] {
  const k = Math.min(A.rows, A.cols);
  desk.put(A);
  return [desk.reserve(k, 1), desk.reserve(A.rows, vectors ? k : 0), desk.reserve(A.cols, vectors ? k : 0)];
}

export const svd: Shortcut<{ wanted: { vectors?: boolean } }> = {
  options: { vectors: [true, false], full: [false] },
  fits,
  entries: (A) => 4 * area(A),
  run(desk, A, _, { wanted: { vectors = true } }) {
    const k = Math.min(A.rows, A.cols);
    const [values, U, V] = layOutSvd(desk, A, vectors);
    if (!desk.run(SVD)) return undefined;
    const s = desk.take(values, k, 1);
    return vectors ? { s, left: desk.take(U, A.rows, k), right: desk.take(V, A.cols, k) } : { s };
  },
};

export const pinv: Shortcut = {
  options: {},
  fits,
  entries: (A) => 5 * area(A),
  run(desk, A) {
    layOutSvd(desk, A, true);
    const X = desk.reserve(A.cols, A.rows);
    return desk.run(PINV) ? desk.take(X, A.cols, A.rows) : undefined;
  },
};
