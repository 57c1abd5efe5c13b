import { Driver } from "./desk.js";
import { area, DOUBLE_ENTRIES, type Shortcut } from "./shortcut.js";

const QR = new Driver("small_qr");
const LSTSQ = new Driver("small_lstsq");

export const qr: Shortcut<{ mode: string }> = {
  options: { mode: ["thin", "full", "r"], pivoting: [false] },
  entries: (A) => 2 * area(A) + A.rows * A.rows,
  run(desk, A, _, { mode }) {
    const k = mode === "full" ? A.rows : Math.min(A.rows, A.cols);
    desk.put(A);
    const Q = desk.reserve(A.rows, mode === "r" ? 0 : k);
    const R = desk.reserve(k, A.cols);
    if (!desk.run(QR)) return undefined;
    return { Q: mode === "r" ? undefined : desk.take(Q, A.rows, k), R: desk.take(R, k, A.cols) };
  },
};

/** Beyond this many columns, blocks of reflectors win. */
const MOST_COLUMNS = 96;
/** The driver's copies of A and B must fit the scratch area. */
const MOST_ENTRIES = 30_000;
/** Up to this many right-hand sides, the general path never finds refinement too dear. */
const MOST_SIDES = 4;

export const lstsq: Shortcut = {
  options: {},
  fits: (A, B) => A.cols <= Math.min(A.rows, MOST_COLUMNS) && B.cols <= MOST_SIDES && area(A) + area(B) <= MOST_ENTRIES,
  entries: (A, B) => area(A) + 2 * area(B) + DOUBLE_ENTRIES * B.cols,
  run(desk, A, B) {
    desk.put(A);
    desk.put(B);
    const X = desk.reserve(A.cols, B.cols);
    const squares = desk.reserve(DOUBLE_ENTRIES * B.cols, 1);
    if (!desk.run(LSTSQ)) return undefined;
    const residuals = new Float64Array(B.cols);
    for (let j = 0; j < B.cols; j++) residuals[j] = desk.double(squares, j);
    return { x: desk.take(X, A.cols, B.cols), rank: A.cols, residuals };
  },
};
