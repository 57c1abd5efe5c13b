// The scaling of `systems/equilibrate.ts` in the algorithms, for one finite contiguous matrix. The shifts must be the
// same, since they steer the choice of pivots.
import { largestLane, loadScalar, SIZE, scalar } from "../../scalar/arithmetic.as";
import { exponentOf } from "../../scalar/exponent.as";
import { Real } from "../../scalar/type.as";
import { geequ, laqge } from "../../tile/scaling.as";
import { Block } from "../block.as";
import { reserveAligned } from "../scratch.as";
import { integers, taskOf } from "./problem.as";

/** The exponent of a row or column of zeros is no more than this. */
const NO_EXPONENT: i32 = -100_000;
const HARMLESS_SPREAD: i32 = 3;
const HARMLESS_EXPONENT: i32 = 16;
/** How far from 1, as a power of two, a right-hand side may lie. */
const RIGHT_HAND_LIMIT: i32 = sizeof<Real>() === 4 ? 64 : 768;

export function integerAt(column: Block, i: i32): i32 {
  return load<i32>(column.data + 4 * i);
}

function setInteger(column: Block, i: i32, value: i32): void {
  store<i32>(column.data + 4 * i, value);
}

function isZero(shifts: Block): bool {
  for (let i = 0; i < shifts.rows; i++) if (integerAt(shifts, i) !== 0) return false;
  return true;
}

/** The exponent of the largest entry in each row. */
function rowExponents(A: Block): Block {
  const height = <usize>A.across;
  const largest = reserveAligned(height);
  // The last vector of a column may reach into the next one; those lanes are never read.
  for (let offset: usize = 0; offset < height; offset += 16) {
    let most = scalar(0);
    for (let at = A.data + offset, end = A.at(0, A.cols); at < end; at += height) {
      most = v128.pmax<Real>(most, v128.abs<Real>(v128.load(at)));
    }
    v128.store(largest + offset, most);
  }
  const exponents = integers(A.rows, 0);
  for (let i = 0; i < A.rows; i++) setInteger(exponents, i, exponentOf(loadScalar(largest + i * SIZE)));
  return exponents;
}

/** The exponent of the largest entry in each column, once the rows are shifted. */
function columnExponents(A: Block, rowShifts: Block): Block {
  const exponents = integers(A.cols, NO_EXPONENT);
  if (!isZero(rowShifts)) {
    geequ(taskOf(A, rowShifts, exponents));
    return exponents;
  }
  for (let j = 0; j < A.cols; j++) {
    const end = A.at(A.rows, j);
    let most = scalar(0);
    let at = A.at(0, j);
    for (; at + 16 <= end; at += 16) most = v128.pmax<Real>(most, v128.abs<Real>(v128.load(at)));
    for (; at < end; at += SIZE) most = v128.pmax<Real>(most, v128.abs<Real>(loadScalar(at)));
    setInteger(exponents, j, exponentOf(scalar(largestLane(most))));
  }
  return exponents;
}

/** Turns exponents into the shifts that bring each to 0, or into zeros if that would gain nothing. */
function balance(exponents: Block): Block {
  let least = i32.MAX_VALUE;
  let most = NO_EXPONENT;
  for (let i = 0; i < exponents.rows; i++) {
    const exponent = integerAt(exponents, i);
    if (exponent > NO_EXPONENT) least = min(least, exponent);
    most = max(most, exponent);
  }
  const harmless = abs(most) <= HARMLESS_EXPONENT && most - least <= HARMLESS_SPREAD;
  for (let i = 0; i < exponents.rows; i++) {
    const exponent = integerAt(exponents, i);
    setInteger(exponents, i, harmless || exponent <= NO_EXPONENT ? 0 : -exponent);
  }
  return exponents;
}

/** aᵢⱼ := aᵢⱼ·2^(rows[i] + columns[j]). */
export function applyScaling(A: Block, rows: Block, columns: Block): void {
  if (!isZero(rows) || !isZero(columns)) laqge(taskOf(A, rows, columns));
}

export function rowShiftsOf(A: Block): Block {
  return balance(rowExponents(A));
}

/** Scales A by `rows` and then by the column shifts that it returns. */
export function equilibrateColumns(A: Block, rows: Block): Block {
  const columns = balance(columnExponents(A, rows));
  applyScaling(A, rows, columns);
  return columns;
}

/** Shifts the rows of B, and moves its columns away from overflow and underflow. Returns the shifts that move them back. */
export function scaleRightHandSide(B: Block, rows: Block): Block {
  const columns = columnExponents(B, rows);
  for (let j = 0; j < B.cols; j++) {
    const exponent = integerAt(columns, j);
    const within = max(-RIGHT_HAND_LIMIT, min(RIGHT_HAND_LIMIT, exponent));
    setInteger(columns, j, exponent <= NO_EXPONENT ? 0 : within - exponent);
  }
  applyScaling(B, rows, columns);
  for (let j = 0; j < B.cols; j++) setInteger(columns, j, -integerAt(columns, j));
  return columns;
}
