// A problem of one tile needs no graph, stores or views: it is copied in, solved by one call to a fused driver, and
// copied out, with the bits that its job would give. A shortcut reports nothing; it gives way to the job, which does.
import { defaultInnerBlock } from "@supertile/algorithms/inner-block";
import { castDense, type Dense, type DType, promote } from "@supertile/matrix";
import type { TileView } from "@supertile/runtime";
import { Desk, Driver } from "./desk.js";

/** What the jobs that have a shortcut take. */
interface Input {
  readonly A: Dense;
  readonly B?: Dense;
  readonly mode?: string;
}

interface Shortcut {
  /** The values that it honours of the function's own options. */
  readonly options: Readonly<Record<string, readonly unknown[]>>;
  /** At least the entries of its arrays. */
  entries(A: Dense, B: Dense): number;
  /** The job's output, or nothing. */
  run(desk: Desk, A: Dense, B: Dense, input: Input, tileSize: number): unknown;
}

const MATMUL = new Driver("small_matmul");
const SOLVE = new Driver("small_solve");
const CHOLESKY = new Driver("small_cholesky");
const LU = new Driver("small_lu");
const QR = new Driver("small_qr");
const DETERMINANT = new Driver("small_determinant");

function area({ rows, cols }: Dense): number {
  return rows * cols;
}

const matmul: Shortcut = {
  options: {},
  entries: (A, B) => area(A) + area(B) + A.rows * B.cols,
  run(desk, A, B) {
    desk.put(A);
    desk.put(B);
    const C = desk.reserve(A.rows, B.cols);
    return desk.run(MATMUL) ? desk.take(C, A.rows, B.cols) : undefined;
  },
};

const solve: Shortcut = {
  options: { assume: ["general"], pivoting: ["partial"], refine: [false], illConditioned: ["throw", "ignore"] },
  entries: (A, B) => area(A) + area(B),
  run(desk, A, B) {
    desk.put(A);
    const X = desk.put(B);
    return desk.run(SOLVE) ? desk.take(X, B.rows, B.cols) : undefined;
  },
};

const cholesky: Shortcut = {
  options: {},
  entries: area,
  run(desk, A) {
    const L = desk.put(A);
    return desk.run(CHOLESKY) ? desk.take(L, A.rows, A.cols) : undefined;
  },
};

const lu: Shortcut = {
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

const qr: Shortcut = {
  options: { mode: ["thin", "full", "r"] },
  entries: (A) => 2 * area(A) + A.rows * A.rows + A.cols * Math.min(A.rows, A.cols),
  run(desk, A, _, { mode }, tileSize) {
    const reflectors = Math.min(A.rows, A.cols);
    const k = mode === "full" ? A.rows : reflectors;
    desk.put(A);
    const Q = desk.reserve(A.rows, mode === "r" ? 0 : k);
    const R = desk.reserve(k, A.cols);
    desk.reserve(Math.min(defaultInnerBlock({ tileHeight: tileSize } as TileView), A.cols), reflectors);
    if (!desk.run(QR)) return undefined;
    return { Q: mode === "r" ? undefined : desk.take(Q, A.rows, k), R: desk.take(R, k, A.cols) };
  },
};

/** Two doubles take up to four entries. */
const VALUE_ENTRIES = 4;

const determinant: Shortcut = {
  options: {},
  entries: (A) => area(A) + VALUE_ENTRIES,
  run(desk, A) {
    desk.put(A);
    const value = desk.reserve(VALUE_ENTRIES, 1);
    if (!desk.run(DETERMINANT)) return undefined;
    return { mantissa: { re: desk.double(value, 0), im: 0 }, exponent: desk.double(value, 1) };
  },
};

/** By the name of the job that each stands in for. */
const SHORTCUTS = new Map(Object.entries({ matmul, solve, cholesky, lu, qr, determinant }));

/** The number of threads never changes a result. Every other option that all calls share needs a graph. */
function honours(shortcut: Shortcut, options: Readonly<Record<string, unknown>>): boolean {
  for (const name in options) {
    const value = options[name];
    if (value !== undefined && name !== "threads" && !shortcut.options[name]?.includes(value)) return false;
  }
  return true;
}

function fitsOneTile({ rows, cols }: Dense, tileSize: number): boolean {
  return rows > 0 && cols > 0 && rows <= tileSize && cols <= tileSize;
}

/** The output of a job whose arguments have been checked, or `undefined` if the job itself must run. */
export function takeShortcut(job: string, given: unknown, options: object, tileSize: number): unknown {
  const shortcut = SHORTCUTS.get(job);
  if (!shortcut || !honours(shortcut, options as Record<string, unknown>)) return undefined;
  const input = given as Input;
  const { A, B = A } = input;
  if (!fitsOneTile(A, tileSize) || !fitsOneTile(B, tileSize)) return undefined;
  const dtype: DType = A.dtype === B.dtype ? A.dtype : promote(A.dtype, B.dtype);
  const desk = new Desk(dtype, shortcut.entries(A, B));
  try {
    return shortcut.run(desk, castDense(A, dtype), castDense(B, dtype), input, tileSize);
  } finally {
    desk.close();
  }
}
