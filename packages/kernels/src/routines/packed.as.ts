import { flip, PARTS, rotate, Scalar, SIZE, scalar, times } from "../scalar/arithmetic.as";
import { COMPLEX } from "../scalar/type.as";
import { BLOCK_BYTES, Block } from "./block.as";
import { copyRaw, writeImplied } from "./copy.as";
import { fill } from "./entrywise.as";
import { mark, release, reserve, reserveAligned } from "./scratch.as";

/** Rows of a panel: one cache line. */
export const PANEL_ROWS: i32 = 64 / SIZE;
/** Bytes from one column of a panel to the next. */
export const PANEL_ACROSS: i32 = 64 * PARTS;
/** Columns that every engine takes in whole micro-kernels. */
export const SLIVER: i32 = 6;
/** The most columns packed at once: a panel and a sliver of this depth share the L1 cache. */
export const MAX_DEPTH: i32 = 432 / PARTS;
/** The most rows packed at once: about an L2 cache at full depth. */
export const MAX_ROWS: i32 = 54 * PANEL_ROWS;

/** The size of the fewest equal pieces of `length` that are at most `most`, as a multiple of `grain`. */
export function evenPiece(length: i32, most: i32, grain: i32): i32 {
  const pieces = (length + most - 1) / most;
  return (((length + pieces - 1) / pieces + grain - 1) / grain) * grain;
}

/**
 * The engine's left operand: panels of PANEL_ROWS rows, each contiguous, the last padded with zeros.
 *
 * A complex column a is followed by its twin √−1·a. Then the real product of a panel with the interleaved parts of B
 * is the complex product (Van Zee, "Implementing High-Performance Complex Matrix Multiplication via the 1m Method").
 */
@unmanaged
export class Packed {
  data: usize;
  /** Bytes from one panel to the next. */
  step: usize;
  /** The block that was packed. */
  source: Block;

  /** Packs A, with its implied entries written out. Complex twins are left to `writeTwins`. */
  static of(A: Block): Packed {
    const packed = changetype<Packed>(reserve(BLOCK_BYTES));
    packed.source = A;
    // An odd number of lines, so that the panels spread over all cache sets.
    packed.step = (A.cols * PANEL_ACROSS) | 64;
    packed.data = reserveAligned(packed.step * packed.panels);
    const streamed = A.plain ? A.rows / PANEL_ROWS : 0;
    packed.stream(streamed, true);
    for (let p = A.dense ? streamed : 0; p < packed.panels; p++) {
      const frame = mark();
      const rows = packed.sourceRows(p);
      if (rows.rows < PANEL_ROWS) fill(packed.panel(p, PANEL_ROWS), scalar(0));
      if (p >= streamed) copyRaw(packed.panel(p, rows.rows), rows);
      writeImplied(packed.panel(p, rows.rows).shapedLike(rows));
      release(frame);
    }
    return packed;
  }

  get panels(): i32 {
    return (this.source.rows + PANEL_ROWS - 1) / PANEL_ROWS;
  }

  at(panel: i32, column: i32): usize {
    return this.data + <usize>panel * this.step + <usize>(column * PANEL_ACROSS);
  }

  /** Copies the panels back over the block they came from. */
  unpack(): void {
    const streamed = this.source.plain ? this.source.rows / PANEL_ROWS : 0;
    this.stream(streamed, false);
    for (let p = streamed; p < this.panels; p++) {
      const frame = mark();
      const rows = this.sourceRows(p);
      copyRaw(rows, this.panel(p, rows.rows));
      release(frame);
    }
  }

  /** Scales complex panels by alpha and writes their twins, negated if the right operand is to be conjugated. */
  writeTwins(alpha: Scalar, conjugateRight: bool): void {
    if (!COMPLEX) return;
    const sign = conjugateRight ? scalar(-0.0, -0.0) : scalar(0);
    for (let p = 0; p < this.panels; p++) {
      for (let column = this.at(p, 0), end = this.at(p, this.source.cols); column < end; column += PANEL_ACROSS) {
        for (let at = column; at < column + 64; at += 16) {
          const entries = times(v128.load(at), alpha);
          v128.store(at, entries);
          v128.store(at, flip(rotate(entries), sign), 64);
        }
      }
    }
  }

  private panel(p: i32, rows: i32): Block {
    return Block.over(this.at(p, 0), rows, this.source.cols, SIZE, PANEL_ACROSS);
  }

  private sourceRows(p: i32): Block {
    return this.source.rowRange(p * PANEL_ROWS, min(PANEL_ROWS, this.source.rows - p * PANEL_ROWS));
  }

  /** Moves whole panels in or out in the source's storage order, which the hardware prefetches. */
  private stream(panels: i32, inward: bool): void {
    const fromStep = inward ? <usize>64 : this.step;
    const toStep = inward ? this.step : <usize>64;
    for (let j = 0; j < this.source.cols; j++) {
      let from = inward ? this.source.at(0, j) : this.at(0, j);
      let to = inward ? this.at(0, j) : this.source.at(0, j);
      for (let p = 0; p < panels; p++, from += fromStep, to += toStep) {
        v128.store(to, v128.load(from));
        v128.store(to, v128.load(from, 16), 16);
        v128.store(to, v128.load(from, 32), 32);
        v128.store(to, v128.load(from, 48), 48);
      }
    }
  }
}
