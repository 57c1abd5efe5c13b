// A problem of one tile needs no graph, stores or views: it is copied in, solved by one call to a fused driver, and
// copied out, with the bits that its job would give. A shortcut reports nothing; it gives way to the job, which does.
import { defaultInnerBlock } from "@supertile/algorithms/inner-block";
import { castDense, type Dense, type DType, promote } from "@supertile/matrix";
import type { TileView } from "@supertile/runtime";
import { roundUp } from "@supertile/runtime/storage/heap";
import { Desk, Driver } from "./desk.js";

/** What the jobs that have a shortcut take. */
interface Input {
  readonly A: Dense;
  readonly B?: Dense;
  readonly mode?: string;
}

type Options = Readonly<Record<string, unknown>>;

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

/** The options that all calls share and that only a graph can honour, and those that a shortcut can. */
const GRAPH_OPTIONS = new Set(["policy", "barriers", "onProgress", "onTrace", "onTask"]);
const FREE_OPTIONS = new Set(["threads", "signal"]);

/** About a millisecond on one thread. Up to here, what tiles and threads cost exceeds what they save. */
const MOST_FLOPS = 4e7;
/** Tiles of the default sizes. */
const [LEAST_TILE, TILE_STEP, LARGEST_TILE] = [144, 48, 432];

/**
 * The side of one tile that holds each matrix of a call, if the call is best done so. It holds whether or not the
 * shortcut is taken, so that watching a call never changes its bits.
 */
export function singleTileSize(job: string, input: unknown, options: object, flops: number): number | undefined {
  const shortcut = SHORTCUTS.get(job);
  if (!shortcut || flops > MOST_FLOPS) return undefined;
  for (const name in options) {
    const value = (options as Options)[name];
    if (value === undefined || FREE_OPTIONS.has(name) || GRAPH_OPTIONS.has(name)) continue;
    if (!shortcut.options[name]?.includes(value)) return undefined;
  }
  const { A, B = A } = input as Input;
  const side = Math.max(A.rows, A.cols, B.rows, B.cols);
  if (side > LARGEST_TILE || area(A) === 0 || area(B) === 0) return undefined;
  return Math.max(LEAST_TILE, roundUp(side, TILE_STEP));
}

/** The output of a job that has a `singleTileSize`, or `undefined` if the job itself must run. */
export function takeShortcut(job: string, given: unknown, options: object, tileSize: number): unknown {
  for (const name in options) if (GRAPH_OPTIONS.has(name) && (options as Options)[name] !== undefined) return undefined;
  const shortcut = SHORTCUTS.get(job) as Shortcut;
  const input = given as Input;
  const { A, B = A } = input;
  const dtype: DType = A.dtype === B.dtype ? A.dtype : promote(A.dtype, B.dtype);
  const desk = new Desk(dtype, shortcut.entries(A, B));
  try {
    return shortcut.run(desk, castDense(A, dtype), castDense(B, dtype), input, tileSize);
  } finally {
    desk.close();
  }
}
