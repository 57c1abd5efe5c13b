import { Driver } from "./desk.js";
import { area, DOUBLE_ENTRIES, type Shortcut } from "./shortcut.js";

const MATMUL = new Driver("small_matmul");
const SOLVE = new Driver("small_solve");
const CHOLESKY = new Driver("small_cholesky");
const LU = new Driver("small_lu");
const INVERSE = new Driver("small_inverse");
const DETERMINANT = new Driver("small_determinant");

export const matmul: Shortcut = {
  options: {},
  entries: (A, B) => area(A) + area(B) + A.rows * B.cols,
  run(desk, A, B) {
    desk.put(A);
    desk.put(B);
    const C = desk.reserve(A.rows, B.cols);
    return desk.run(MATMUL) ? desk.take(C, A.rows, B.cols) : undefined;
  },
};

export const solve: Shortcut = {
  options: { assume: ["general"], pivoting: ["partial"], refine: [false], illConditioned: ["throw", "ignore"] },
  entries: (A, B) => area(A) + area(B),
  run(desk, A, B) {
    desk.put(A);
    const X = desk.put(B);
    return desk.run(SOLVE) ? desk.take(X, B.rows, B.cols) : undefined;
  },
};

export const cholesky: Shortcut = {
  options: {},
  entries: area,
  run(desk, A) {
    const L = desk.put(A);
    return desk.run(CHOLESKY) ? desk.take(L, A.rows, A.cols) : undefined;
  },
};

export const lu: Shortcut = {
  options: { pivoting: ["partial"] },
  entries: (A) => 3 * area(A) + A.rows,
  run(desk, A) {
    const k = Math.min(A.rows, A.cols);
    desk.put(A);
    const L = desk.reserve(A.rows, k);
    const U = desk.reserve(k, A.cols);
    const pivots = desk.reserve(k, 1);
    if (!desk.run(LU)) return undefined;
    const permutation: number[] = [];
    for (let i = 0; i < A.rows; i++) permutation.push(i);
    for (let i = 0; i < k; i++) {
      const other = desk.integer(pivots, i);
      const row = permutation[other];
      permutation[other] = permutation[i];
      permutation[i] = row;
    }
    return { L: desk.take(L, A.rows, k), U: desk.take(U, k, A.cols), permutation };
  },
};

export const determinant: Shortcut = {
  options: {},
  entries: (A) => area(A) + 2 * DOUBLE_ENTRIES,
  run(desk, A) {
    desk.put(A);
    const value = desk.reserve(2 * DOUBLE_ENTRIES, 1);
    if (!desk.run(DETERMINANT)) return undefined;
    return { mantissa: { re: desk.double(value, 0), im: 0 }, exponent: desk.double(value, 1) };
  },
};

export const inverse: Shortcut = {
  options: { assume: ["general"], pivoting: ["partial"], method: ["lu"], illConditioned: ["throw", "ignore"] },
  entries: (A) => 2 * area(A),
  run(desk, A) {
    desk.put(A);
    const X = desk.reserve(A.rows, A.cols);
    return desk.run(INVERSE) ? desk.take(X, A.rows, A.cols) : undefined;
  },
};
