// Triangular solves. Every case is X·T = B, whose rows are independent and so fill SIMD lanes.
import {
  largestPart,
  loadScalar,
  minus,
  over,
  PARTS,
  rotate,
  SAFE_LARGE,
  scalar,
  times,
} from "../scalar/arithmetic.as";
import { COMPLEX, Real } from "../scalar/type.as";
import { Block, splitPoint, UNIT, UPPER } from "./block.as";
import { copyRaw } from "./copy.as";
import { multiplyPanels } from "./engine.as";
import { multiplySubtract } from "./multiply.as";
import { NATIVE } from "./native.as";
import { evenPiece, MAX_DEPTH, MAX_ROWS, PANEL_ACROSS, PANEL_ROWS, Packed, SLIVER } from "./packed.as";
import { mark, release, reserve } from "./scratch.as";
import { substituteVector } from "./unpacked/substitute.as";

/** Packing pays from this many rows of B, and from a triangle larger than SMALL_ORDER or a B with SMALL_AREA entries. */
const MANY_ROWS: i32 = 3;
const SMALL_ORDER: i32 = 8;
const SMALL_AREA: i32 = 64;
/** The native engine multiplies faster than we solve, so it halves any triangle above this order. */
const NATIVE_ORDER: i32 = 96;

/** Entry by entry, with true division. */
function substitute(B: Block, T: Block): void {
  const n = T.cols;
  const forward = T.has(UPPER);
  for (let i = 0; i < B.rows; i++) {
    for (let step = 0; step < n; step++) {
      const j = forward ? step : n - 1 - step;
      let x = B.get(i, j);
      for (let k = forward ? 0 : j + 1, end = forward ? j : n; k < end; k++) {
        x = minus(x, times(B.get(i, k), T.get(k, j)));
      }
      B.set(i, j, T.has(UNIT) ? x : over(x, T.get(j, j)));
    }
  }
}

/** Solves for columns `first` to `end` of one packed panel, which the other solved columns have already updated. */
function substitutePanel(panel: usize, T: Block, reciprocals: Block, first: i32, end: i32): void {
  const forward = T.has(UPPER);
  for (let step = first; step < end; step++) {
    const j = forward ? step : first + end - 1 - step;
    const to = panel + j * PANEL_ACROSS;
    let x0 = v128.load(to);
    let x1 = v128.load(to, 16);
    let x2 = v128.load(to, 32);
    let x3 = v128.load(to, 48);
    for (let k = forward ? first : j + 1, stop = forward ? j : end; k < stop; k++) {
      const from = panel + k * PANEL_ACROSS;
      const t = loadScalar(T.at(k, j));
      x0 = minus(x0, times(v128.load(from), t));
      x1 = minus(x1, times(v128.load(from, 16), t));
      x2 = minus(x2, times(v128.load(from, 32), t));
      x3 = minus(x3, times(v128.load(from, 48), t));
    }
    if (!T.has(UNIT)) {
      const r = loadScalar(reciprocals.at(j, 0));
      x0 = times(x0, r);
      x1 = times(x1, r);
      x2 = times(x2, r);
      x3 = times(x3, r);
    }
    v128.store(to, x0);
    v128.store(to, x1, 16);
    v128.store(to, x2, 32);
    v128.store(to, x3, 48);
    if (COMPLEX) {
      v128.store(to, rotate(x0), 64);
      v128.store(to, rotate(x1), 80);
      v128.store(to, rotate(x2), 96);
      v128.store(to, rotate(x3), 112);
    }
  }
}

/** Solves inside packed panels, whose solved columns are the engine's left operand for the next sliver. */
function solvePacked(X: Packed, T: Block, reciprocals: Block): void {
  const n = T.cols;
  const minusOne = reserve(16);
  store<Real>(minusOne, -1);
  for (let p = 0; p < X.panels; p++) {
    for (let solved = 0; solved < n; solved += SLIVER) {
      const cols = min(SLIVER, n - solved);
      const j = T.has(UPPER) ? solved : n - solved - cols;
      const k = T.has(UPPER) ? 0 : n - solved;
      if (solved > 0) {
        multiplyPanels(
          1,
          cols,
          solved * PARTS,
          X.at(p, k),
          0,
          T.at(k, j),
          T.across,
          X.at(p, j),
          PANEL_ACROSS,
          minusOne,
        );
      }
      substitutePanel(X.at(p, 0), T, reciprocals, j, j + cols);
    }
  }
}

/** Whether multiplying by the reciprocals of T's diagonal is as good as dividing. */
function hasSafeDiagonal(T: Block): bool {
  if (T.has(UNIT)) return true;
  const limit = SAFE_LARGE * SAFE_LARGE;
  for (let j = 0; j < T.cols; j++) {
    const size = largestPart(T.get(j, j));
    if (!(size < limit && size > 1 / limit)) return false;
  }
  return true;
}

function solveByPanels(B: Block, triangle: Block): void {
  const n = triangle.cols;
  let T = triangle;
  if (!T.plain) {
    T = Block.temporary(n, n).shapedLike(triangle);
    copyRaw(T, triangle);
  }
  const reciprocals = Block.temporary(n, 1);
  if (!T.has(UNIT)) for (let j = 0; j < n; j++) reciprocals.set(j, 0, over(scalar(1), T.get(j, j)));
  const height = evenPiece(B.rows, MAX_ROWS, PANEL_ROWS);
  for (let i = 0; i < B.rows; i += height) {
    const frame = mark();
    const X = Packed.of(B.rowRange(i, min(height, B.rows - i)));
    solvePacked(X, T, reciprocals);
    X.unpack();
    release(frame);
  }
}

/** B := B·T⁻¹, for a square triangle T. */
export function solveRight(B: Block, T: Block): void {
  if (B.empty) return;
  const frame = mark();
  const n = T.cols;
  const worthPacking = B.rows >= MANY_ROWS && (n > SMALL_ORDER || B.rows * n > SMALL_AREA);
  if (worthPacking && n <= (NATIVE ? NATIVE_ORDER : MAX_DEPTH) && hasSafeDiagonal(T)) solveByPanels(B, T);
  else if (n <= SMALL_ORDER) substitute(B, T);
  else {
    // The columns that depend on no others come first: the left ones when T is upper triangular.
    const cols = splitPoint(n);
    const rest = n - cols;
    const first = T.has(UPPER) ? 0 : rest;
    const second = T.has(UPPER) ? cols : 0;
    solveRight(B.columnRange(first, cols), T.part(first, first, cols, cols));
    multiplySubtract(B.columnRange(second, rest), B.columnRange(first, cols), T.part(first, second, cols, rest));
    solveRight(B.columnRange(second, rest), T.part(second, second, rest, rest));
  }
  release(frame);
}

/** B := T⁻¹·B, for a square triangle T. */
export function solveLeft(T: Block, B: Block): void {
  const frame = mark();
  if (B.cols < MANY_ROWS && B.plain) for (let j = 0; j < B.cols; j++) substituteVector(T, B.at(0, j));
  else solveRight(B.transpose(), T.transpose());
  release(frame);
}
