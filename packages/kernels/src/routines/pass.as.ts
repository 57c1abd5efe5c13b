// One pass over a matrix that does up to three things to each column while it is in registers (Van Zee, van de Geijn,
// Quintana-Ortí and Elizondo, "Families of Algorithms for Reducing a Matrix to Condensed Form").
//
// The engine knows only reals. It takes a complex pass twice, the second time from cache: for the imaginary parts of the
// scalars, with each vector's twin √−1·x in its place.
import {
  conjugate,
  imaginary,
  LANES,
  loadScalar,
  negate,
  plus,
  real,
  rotate,
  Scalar,
  SIZE,
  scalar,
  storeScalar,
  times,
} from "../scalar/arithmetic.as";
import { COMPLEX, Real } from "../scalar/type.as";
import { Block, LOWER } from "./block.as";
import {
  combine1,
  combine4,
  dot1,
  dot4,
  dotCombine4,
  update1,
  update4,
  updateDot2,
  updateDotCombine2,
} from "./engine.as";
import { fill } from "./entrywise.as";
import { mark, release, reserve, reserveAligned } from "./scratch.as";

/** Columns taken at once. */
export const GROUP: i32 = 4;
/** Columns of workspace that a complex pass needs for its twins. */
export const SPARE_COLS: i32 = COMPLEX ? 4 : 0;
/** The engine takes rows in multiples of this. */
const CHUNK: i32 = 2 * LANES;
const SLOT: usize = 64;
/** From a slot of real parts to that of the imaginary parts. */
const TWIN_SLOT: usize = SLOT * GROUP;

function writeTwin(twin: usize, x: usize, count: i32): usize {
  for (let at: usize = 0; at < <usize>(count * SIZE); at += SIZE) storeScalar(twin + at, rotate(loadScalar(x + at)));
  return twin;
}

function setParts(at: usize, x: Scalar): void {
  store<Real>(at, real(x));
  if (COMPLEX) store<Real>(at + TWIN_SLOT, imaginary(x));
}

function sumOfTerms(slot: usize): Real {
  const terms = plus(v128.load(slot, 32), v128.load(slot, 48));
  const halves = plus(terms, v128.shuffle<f64>(terms, terms, 1, 0));
  return real(sizeof<Real>() === 8 ? halves : plus(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2)));
}

/** The engine's share of a group of columns. A vector at address 0 is not used. */
function runEngine(
  count: i32,
  a: usize,
  end: usize,
  step: usize,
  u: usize,
  v: usize,
  x: usize,
  y: usize,
  slots: usize,
): void {
  if (count < GROUP) {
    for (let j = 0; j < count; j++, a += step, end += step, slots += SLOT) {
      if (u) update1(a, end, step, u, v, slots);
      if (x) dot1(a, end, step, x, slots);
      if (y) combine1(a, end, step, y, slots);
    }
  } else if (u && x) {
    for (let j = 0; j < GROUP; j += 2, a += 2 * step, end += 2 * step, slots += 2 * SLOT) {
      if (y) updateDotCombine2(a, end, step, u, v, x, y, slots);
      else updateDot2(a, end, step, u, v, x, slots);
    }
  } else if (x && y) dotCombine4(a, end, step, x, y, slots);
  else {
    if (u) update4(a, end, step, u, v, slots);
    if (x) dot4(a, end, step, x, slots);
    if (y) combine4(a, end, step, y, slots);
  }
}

function offset(vector: usize, bytes: usize): usize {
  return vector ? vector + bytes : 0;
}

/**
 * A is stored by columns. If it is lower, it is the first columns of a Hermitian matrix, and its diagonal is real and
 * counts towards `dots` alone. Vectors as long as A's columns are plain, and have no entry in common.
 */
@unmanaged
export class Pass {
  private A: Block;
  private spare: Block;
  private slots: usize;
  private u: usize;
  private v: usize;
  private x: usize;
  private y: usize;
  private right: Block;
  private dots: Block;
  private weights: Block;

  /** `spare` has `SPARE_COLS` columns at least as long as A's. */
  static over(A: Block, spare: Block): Pass {
    const pass = changetype<Pass>(reserve(48));
    pass.A = A;
    pass.spare = spare.rowRange(spare.rows - A.rows, A.rows);
    pass.slots = reserveAligned(2 * TWIN_SLOT);
    pass.u = 0;
    pass.v = 0;
    pass.x = 0;
    pass.y = 0;
    return pass;
  }

  /** First, A := A − left·rightᴴ. Both have two columns. */
  updating(left: Block, right: Block): Pass {
    this.u = left.at(0, 0);
    this.v = left.at(0, 1);
    this.right = right;
    if (COMPLEX) for (let j = 0; j < 2; j++) writeTwin(this.spare.at(0, j), left.at(0, j), left.rows);
    return this;
  }

  /** dots := dots + Aᴴ·x. */
  dotting(dots: Block, x: Block): Pass {
    this.x = x.data;
    this.dots = dots;
    if (COMPLEX) writeTwin(this.spare.at(0, 2), x.data, x.rows);
    return this;
  }

  /** y := y + A·weights, once `finish` has been called. y may share entries with `dots`. */
  combining(y: Block, weights: Block): Pass {
    this.y = y.data;
    this.weights = weights;
    if (COMPLEX) fill(this.spare.column(3), scalar(0));
    return this;
  }

  /** All columns. Going backwards every other time starts with what the last pass left in cache. */
  run(backwards: bool = false): void {
    const groups = (this.A.cols + GROUP - 1) / GROUP;
    for (let g = 0; g < groups; g++) this.runGroup(GROUP * (backwards ? groups - 1 - g : g));
    this.finish();
  }

  /** The columns from `first`, up to `GROUP` of them. */
  runGroup(first: i32): void {
    const A = this.A;
    const count = min(GROUP, A.cols - first);
    const top = A.has(LOWER) ? first + count : 0;
    // The ragged rows come first: a reduction's columns all end in the same row, so the rest stay aligned.
    const split = top + ((A.rows - top) & (CHUNK - 1));
    for (let j = 0; j < count; j++) this.startColumn(first + j, split, this.slots + SLOT * j);
    if (split === A.rows) return;
    const at = <usize>(split * SIZE);
    const a = A.at(split, first);
    const end = A.at(A.rows, first);
    const u = offset(this.u, at);
    const x = offset(this.x, at);
    const y = offset(this.y, at);
    const step = <usize>A.across;
    if (COMPLEX && u) {
      const spare = this.spare;
      runEngine(count, a, end, step, spare.at(split, 0), spare.at(split, 1), 0, 0, this.slots + TWIN_SLOT);
    }
    runEngine(count, a, end, step, u, this.v + at, x, y, this.slots);
    if (COMPLEX) {
      const twinX = x ? this.spare.at(split, 2) : 0;
      runEngine(count, a, end, step, 0, 0, twinX, y ? this.spare.at(split, 3) : 0, this.slots + TWIN_SLOT);
    }
    for (let j = 0, slot = this.slots; x && j < count; j++, slot += SLOT) {
      const dot = scalar(sumOfTerms(slot), COMPLEX ? -sumOfTerms(slot + TWIN_SLOT) : 0);
      this.dots.set(first + j, 0, plus(this.dots.get(first + j, 0), dot));
    }
  }

  finish(): void {
    if (!COMPLEX || !this.y) return;
    for (let i = 0, at = this.y; i < this.A.rows; i++, at += SIZE) {
      storeScalar(at, plus(loadScalar(at), rotate(loadScalar(this.spare.at(i, 3)))));
    }
  }

  /** Does column j's rows before `split` entry by entry, and fills its slot for the engine. */
  @inline
  private startColumn(j: i32, split: i32, slot: usize): void {
    const u = this.u;
    const x = this.x;
    const y = this.y;
    const s = u ? negate(conjugate(this.right.get(j, 0))) : scalar(0);
    const t = u ? negate(conjugate(this.right.get(j, 1))) : scalar(0);
    const weight = y ? this.weights.get(j, 0) : scalar(0);
    setParts(slot, s);
    setParts(slot + 8, t);
    setParts(slot + 16, weight);
    const column = this.A.at(0, j);
    const diagonal = <usize>(this.A.has(LOWER) ? j * SIZE : -1);
    let dot = scalar(0);
    for (let at = this.A.has(LOWER) ? diagonal : 0; at < <usize>(split * SIZE); at += SIZE) {
      let entry = loadScalar(column + at);
      if (u) entry = plus(entry, plus(times(loadScalar(u + at), s), times(loadScalar(this.v + at), t)));
      if (COMPLEX && at === diagonal) entry = scalar(real(entry));
      if (u) storeScalar(column + at, entry);
      if (x) dot = plus(dot, times(conjugate(entry), loadScalar(x + at)));
      if (y && at !== diagonal) storeScalar(y + at, plus(loadScalar(y + at), times(entry, weight)));
    }
    if (x) this.dots.set(j, 0, plus(this.dots.get(j, 0), dot));
  }
}

/** xᴴ·y, for plain columns. */
export function dotProduct(x: Block, y: Block, spare: Block): Scalar {
  const frame = mark();
  const dot = zeros(1);
  Pass.over(x, spare).dotting(dot, y).run();
  const result = dot.get(0, 0);
  release(frame);
  return result;
}

/** A column of zeros in scratch. */
export function zeros(count: i32): Block {
  const x = Block.temporary(count, 1);
  fill(x, scalar(0));
  return x;
}
