// The general product, after Goto and van de Geijn, "Anatomy of High-Performance Matrix Multiplication". Only A is
// packed: the engine reads a column-major B where it lies.
import { conjugate, PARTS, real, Scalar, SIZE, scalar } from "../scalar/arithmetic.as";
import { COMPLEX, Real } from "../scalar/type.as";
import { Block, LOWER, splitPoint, UNIT, UPPER } from "./block.as";
import { duplicate } from "./copy.as";
import { multiplyPanels } from "./engine.as";
import { addScaled, fill } from "./entrywise.as";
import { multiplyVector } from "./multiply-vector.as";
import { multiplyByBlas, NATIVE, suitsBlas } from "./native.as";
import { evenPiece, MAX_DEPTH, MAX_ROWS, PANEL_ROWS, Packed, SLIVER } from "./packed.as";
import { mark, release, reserve } from "./scratch.as";

/** The most columns of B that are copied to scratch at once. */
const MAX_COLS: i32 = 432;
/** Up to this many columns, a matrix-vector product each is cheaper than packing A. */
const FEW_VECTORS: i32 = 2;

/** One panel times one sliver, where C may be ragged or cut by its diagonal, and A or B may be triangular. */
function multiplyEdge(C: Block, factor: usize, A: Packed, B: Block, p: i32, j: i32): void {
  const i = p * PANEL_ROWS;
  const rows = min(PANEL_ROWS, C.rows - i);
  const cols = min(SLIVER, C.cols - j);
  if (C.firstRow(j) >= i + rows || C.endRow(j + cols - 1) <= i) return;
  const source = A.source;
  const first = max(B.firstRow(j), source.has(UPPER) ? i - source.diagonal : 0);
  const end = min(B.endRow(j + cols - 1), source.has(LOWER) ? i + rows - source.diagonal : source.cols);
  if (first >= end) return;
  const depth = (end - first) * PARTS;
  if (C.firstRow(j + cols - 1) <= i && C.endRow(j) >= i + PANEL_ROWS) {
    multiplyPanels(1, cols, depth, A.at(p, first), 0, B.at(first, j), B.across, C.at(i, j), C.across, factor);
    return;
  }
  const frame = mark();
  const buffer = Block.temporary(PANEL_ROWS, cols);
  fill(buffer, scalar(0));
  multiplyPanels(1, cols, depth, A.at(p, first), 0, B.at(first, j), B.across, buffer.data, buffer.across, factor);
  addScaled(C.part(i, j, rows, cols), scalar(1), buffer);
  release(frame);
}

/** For C and B stored by columns, B with its implied entries written out, and an A small enough to pack. */
function multiplyBlock(C: Block, alpha: Scalar, A: Block, B: Block): void {
  const frame = mark();
  const packed = Packed.of(A);
  packed.writeTwins(alpha, B.conjugated);
  const factor = reserve(16);
  store<Real>(factor, COMPLEX ? 1 : real(alpha));
  const whole = C.dense && A.dense && B.dense ? C.rows / PANEL_ROWS : 0;
  if (whole > 0) {
    multiplyPanels(whole, C.cols, A.cols * PARTS, packed.data, packed.step, B.data, B.across, C.data, C.across, factor);
  }
  for (let j = 0; j < C.cols; j += SLIVER) {
    for (let p = whole; p < packed.panels; p++) multiplyEdge(C, factor, packed, B, p, j);
  }
  release(frame);
}

/** A column-major copy of B that keeps its zeros' shape, and holds the ones of a unit diagonal. */
function writtenOut(B: Block): Block {
  const copy = duplicate(B).shapedLike(B);
  copy.flags &= ~UNIT;
  return copy;
}

/** For C stored by columns. */
function multiplyByBlocks(C: Block, alpha: Scalar, A: Block, B: Block): void {
  const inPlace = B.down === SIZE && B.dense;
  const width = inPlace ? C.cols : evenPiece(C.cols, MAX_COLS, SLIVER);
  const depth = evenPiece(A.cols, MAX_DEPTH, 1);
  const height = evenPiece(C.rows, MAX_ROWS, PANEL_ROWS);
  for (let j = 0; j < C.cols; j += width) {
    const cols = min(width, C.cols - j);
    for (let k = 0; k < A.cols; k += depth) {
      const frame = mark();
      let Bkj = B.part(k, j, min(depth, A.cols - k), cols);
      if (!inPlace) Bkj = writtenOut(Bkj);
      for (let i = 0; i < C.rows; i += height) {
        const inner = mark();
        const rows = min(height, C.rows - i);
        multiplyBlock(C.part(i, j, rows, cols), alpha, A.part(i, k, rows, Bkj.rows), Bkj);
        release(inner);
      }
      release(frame);
    }
  }
}

/** Halving a triangle of this order would leave the BLAS too little. */
const SMALL_TRIANGLE: i32 = 48;

function isZero(A: Block): bool {
  return A.has(LOWER) ? A.diagonal >= A.rows : A.has(UPPER) && A.diagonal + A.cols <= 0;
}

/** For C stored by columns. The BLAS takes dense blocks, so a triangle is halved until it yields them. */
function multiplyNatively(C: Block, alpha: Scalar, A: Block, B: Block): void {
  if (isZero(C) || isZero(A) || isZero(B)) return;
  const frame = mark();
  const m = C.dense && A.dense ? 0 : C.rows;
  const n = C.dense && B.dense ? 0 : C.cols;
  const k = A.dense && B.dense ? 0 : A.cols;
  const longest = max(m, max(n, k));
  const half = splitPoint(longest);
  if (!suitsBlas(C, A, B) || (longest > 0 && longest <= SMALL_TRIANGLE)) multiplyByBlocks(C, alpha, A, B);
  else if (longest === 0) multiplyByBlas(C, alpha, A, B);
  else {
    for (let start = 0, size = half; start < longest; start += size, size = longest - half) {
      if (longest === m) multiplyNatively(C.rowRange(start, size), alpha, A.rowRange(start, size), B);
      else if (longest === n) multiplyNatively(C.columnRange(start, size), alpha, A, B.columnRange(start, size));
      else multiplyNatively(C, alpha, A.columnRange(start, size), B.rowRange(start, size));
    }
  }
  release(frame);
}

function multiplyByColumns(C: Block, alpha: Scalar, A: Block, B: Block): void {
  if (NATIVE) multiplyNatively(C, alpha, A, B);
  else multiplyByBlocks(C, alpha, A, B);
}

/** C := C + alpha·A·B on C's stored entries. Any of the three may be transposed, conjugated or triangular. */
export function multiplyAdd(C: Block, alpha: Scalar, A: Block, B: Block): void {
  if (C.empty || A.cols === 0) return;
  const frame = mark();
  const dense = C.dense && A.dense && B.dense;
  if (dense && C.cols <= FEW_VECTORS && C.cols <= C.rows) {
    for (let j = 0; j < C.cols; j++) multiplyVector(C.column(j), alpha, A, B.column(j));
  } else if (dense && C.rows <= FEW_VECTORS) multiplyAdd(C.transpose(), alpha, B.transpose(), A.transpose());
  else if (C.conjugated) multiplyAdd(C.conjugate(), conjugate(alpha), A.conjugate(), B.conjugate());
  else if (C.down !== SIZE) multiplyByColumns(C.transpose(), alpha, B.transpose(), A.transpose());
  else multiplyByColumns(C, alpha, A, B);
  release(frame);
}

/** C := C − A·B. */
export function multiplySubtract(C: Block, A: Block, B: Block): void {
  multiplyAdd(C, scalar(-1), A, B);
}

/** A·B, in scratch. */
export function product(A: Block, B: Block): Block {
  const C = Block.temporary(A.rows, B.cols);
  fill(C, scalar(0));
  multiplyAdd(C, scalar(1), A, B);
  return C;
}
