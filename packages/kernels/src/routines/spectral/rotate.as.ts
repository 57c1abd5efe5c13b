// Applies sweeps of rotations to the columns of Z. Row i of columns 2k and 2k + 1 of `sweeps` holds the cosine and sine
// with which sweep k rotates columns `places[i]` and `places[i + 1]`.
import { SIZE } from "../../scalar/arithmetic.as";
import { Real } from "../../scalar/type.as";
import { Block } from "../block.as";
import { evenPiece, PANEL_ROWS } from "../packed.as";
import { mark, release, reserve, reserveAligned } from "../scratch.as";
import { Doubles, Integers } from "./arrays.as";
import { FUSED_SWEEPS, rotateLines, rotateWaves } from "./engine.as";

const REAL: i32 = <i32>sizeof<Real>();
const WAVE_BYTES: i32 = 2 * FUSED_SWEEPS * REAL;
/** The most sweeps and waves taken at once. The columns of a panel that they meet stay in the L1 cache. */
const MAX_SWEEPS: i32 = 32 * FUSED_SWEEPS;
const MAX_WAVES: i32 = 256;
/** The most panels packed at once. They share the L2 cache with the rotations. */
const MAX_PANELS: i32 = 30;

function copyReals(to: usize, from: usize, bytes: i32): void {
  for (let at = 0; at < bytes; at += REAL) store<Real>(to + at, load<Real>(from + at));
}

function copyLine(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

function clearLine(at: usize): void {
  for (let offset = 0; offset < 64; offset += 16) v128.store(at + offset, i32x4.splat(0));
}

/** (x, y) := (c·x + s·y, c·y − s·x), for two columns of Z. */
export function rotateColumns(Z: Block, i: i32, j: i32, c: f64, s: f64): void {
  if (c === 1 && s === 0) return;
  const frame = mark();
  const rotation = reserve(16 + 128);
  store<Real>(rotation, <Real>c);
  store<Real>(rotation + REAL, <Real>s);
  const x = Z.at(0, i);
  const y = Z.at(0, j);
  const whole = (Z.rows * SIZE) & -64;
  const rest = Z.rows * SIZE - whole;
  if (whole > 0) rotateLines(x, x + whole, y, rotation);
  if (rest > 0) {
    // The engine does these too, so that every row is rounded alike.
    const line = rotation + 16;
    clearLine(line);
    clearLine(line + 64);
    copyReals(line, x + whole, rest);
    copyReals(line + 64, y + whole, rest);
    rotateLines(line, line + 64, line + 64, rotation);
    copyReals(x + whole, line, rest);
    copyReals(y + whole, line + 64, rest);
  }
  release(frame);
}

/** One sweep after another, each a pass over all of Z. */
export function rotateBySweeps(Z: Block, places: Doubles, sweeps: Block): void {
  for (let k = 0; k < sweeps.cols; k += 2) {
    const cosines = Doubles.column(sweeps, k);
    const sines = Doubles.column(sweeps, k + 1);
    for (let i = 0; i < Z.cols - 1; i++) rotateColumns(Z, places.whole(i), places.whole(i + 1), cosines[i], sines[i]);
  }
}

/**
 * Lays out the waves of one group of sweeps, in which the group's sweep q starts at row `row − q`; what lies outside
 * `sweeps` is an identity. Leaves in `span` the first wave that does anything, and the end of those that do.
 */
function tabulate(table: usize, span: Integers, sweeps: Block, rows: i32, group: i32, row: i32, waves: i32): void {
  let start = waves;
  let end = 0;
  for (let q = 0; q < FUSED_SWEEPS; q++) {
    const k = 2 * (group * FUSED_SWEEPS + q);
    const limit = k < sweeps.cols ? rows : 0;
    const cosines = Doubles.column(sweeps, k);
    const sines = Doubles.column(sweeps, k + 1);
    for (let t = 0, i = row - q, at = table + 2 * q * REAL; t < waves; t++, i++, at += WAVE_BYTES) {
      const inside = <u32>i < <u32>limit;
      const c = inside ? cosines[i] : 1;
      const s = inside ? sines[i] : 0;
      store<Real>(at, <Real>c);
      store<Real>(at + REAL, <Real>s);
      if (s === 0 && c === 1) continue;
      start = min(start, t);
      end = max(end, t + 1);
    }
  }
  span[0] = start;
  span[1] = end;
}

/** Moves `count` columns of Z, from place `first` on, into or out of panels. Beyond Z, the panels hold zeros. */
function movePanels(Z: Block, places: Doubles, first: i32, count: i32, panels: usize, step: i32, inward: bool): void {
  const whole = Z.rows / PANEL_ROWS;
  const rest = (Z.rows % PANEL_ROWS) * SIZE;
  for (let j = 0; j < count; j++) {
    let line = panels + 64 * j;
    if (<u32>(first + j) >= <u32>Z.cols) {
      if (inward) for (let i = 0; i < Z.rows; i += PANEL_ROWS, line += step) clearLine(line);
      continue;
    }
    let column = Z.at(0, places.whole(first + j));
    if (inward) for (let p = 0; p < whole; p++, line += step, column += 64) copyLine(line, column);
    else for (let p = 0; p < whole; p++, line += step, column += 64) copyLine(column, line);
    if (rest === 0) continue;
    if (inward) clearLine(line);
    copyReals(inward ? line : column, inward ? column : line, rest);
  }
}

function isZero(start: usize, end: usize): bool {
  for (let at = start; at < end; at += 16) if (v128.any_true(v128.load(at))) return false;
  return true;
}

/** Rotation i of sweep k belongs to wave i + k. Applies `waves` of them, from `firstWave` on. */
function applyWaves(Z: Block, places: Doubles, sweeps: Block, firstWave: i32, waves: i32): void {
  const groups = (sweeps.cols / 2 + FUSED_SWEEPS - 1) / FUSED_SWEEPS;
  const depth = groups * FUSED_SWEEPS;
  const tables = reserveAligned(groups * waves * WAVE_BYTES);
  const spans = reserve(8 * groups);
  let idle = true;
  for (let g = 0; g < groups; g++) {
    const span = changetype<Integers>(spans + 8 * g);
    tabulate(tables + g * waves * WAVE_BYTES, span, sweeps, Z.cols - 1, g, firstWave - g * FUSED_SWEEPS, waves);
    if (span[0] < span[1]) idle = false;
  }
  if (idle) return;
  const width = waves + depth;
  // An odd number of lines, so that the panels spread over all cache sets.
  const step = (64 * width) | 64;
  const panels = reserveAligned(step * MAX_PANELS);
  const height = evenPiece(Z.rows, MAX_PANELS * PANEL_ROWS, PANEL_ROWS);
  for (let top = 0; top < Z.rows; top += height) {
    const rows = Z.rowRange(top, min(height, Z.rows - top));
    movePanels(rows, places, firstWave - depth + 1, width, panels, step, true);
    for (let i = 0, panel = panels; i < rows.rows; i += PANEL_ROWS, panel += step) {
      // An identity matrix fills in by only one diagonal a sweep.
      if (isZero(panel, panel + 64 * width)) continue;
      for (let g = 0; g < groups; g++) {
        const span = changetype<Integers>(spans + 8 * g);
        if (span[0] >= span[1]) continue;
        const columns = panel + 64 * (depth - (g + 1) * FUSED_SWEEPS);
        rotateWaves(columns + 64 * span[0], columns + 64 * span[1], tables + (g * waves + span[0]) * WAVE_BYTES);
      }
    }
    movePanels(rows, places, firstWave - depth + 1, width, panels, step, false);
  }
}

/** All sweeps in one pass over Z, each following a column behind the one before. It gives `rotateBySweeps`'s numbers. */
export function rotateByWaves(Z: Block, places: Doubles, sweeps: Block): void {
  if (Z.cols < 2) return;
  for (let k = 0; k < sweeps.cols; k += 2 * MAX_SWEEPS) {
    const batch = sweeps.columnRange(k, min(2 * MAX_SWEEPS, sweeps.cols - k));
    const total = Z.cols + batch.cols / 2 - 2;
    const waves = evenPiece(total, MAX_WAVES, 1);
    for (let first = 0; first < total; first += waves) {
      const frame = mark();
      applyWaves(Z, places, batch, first, min(waves, total - first));
      release(frame);
    }
  }
}
