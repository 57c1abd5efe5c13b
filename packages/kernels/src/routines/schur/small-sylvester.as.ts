// A·X + σ·X·B = C for A and B of order 1 or 2: a system of order at most 4, solved with complete pivoting.
import { largestPart, minus, over, plus, Scalar, scalar, times, timesReal } from "../../scalar/arithmetic.as";
import { exponentOf, shiftReal } from "../../scalar/exponent.as";
import { Real } from "../../scalar/type.as";
import { Block } from "../block.as";
import { reserveAligned } from "../scratch.as";
import { EPSILON, LEAST, MAX_EXPONENT } from "./range.as";

/** The system is stored by rows, each followed by its right-hand side. */
const SIDE: i32 = 4;
const ROW_BYTES: i32 = 16 * (SIDE + 1);
const SYSTEM_BYTES: i32 = SIDE * ROW_BYTES;

/** The largest entry of the diagonal block of A that starts at k. */
export function blockSize(A: Block, k: i32, order: i32): Real {
  const size = largestPart(A.get(k, k));
  if (order === 1) return size;
  const beside = max<Real>(largestPart(A.get(k + 1, k)), largestPart(A.get(k, k + 1)));
  return max<Real>(max<Real>(size, beside), largestPart(A.get(k + 1, k + 1)));
}

/** The pivot below which two blocks of at most this size have a common eigenvalue, to rounding. */
export function roundingFloor(size: Real): Real {
  return max<Real>(EPSILON * size, LEAST);
}

/** An exponent near that of `size`, such that both 2^e and 2^−e are normal. */
function normalExponent(size: Real): i32 {
  return max(2 - MAX_EXPONENT, min(MAX_EXPONENT - 2, exponentOf(scalar(size))));
}

/** Matrix and right-hand side are brought near 1, so nothing overflows, and the solution comes with an exponent. */
@unmanaged
export class SmallSylvester {
  private system: usize;
  /** Two bits for each column of the system: the unknown that it holds. */
  private unknowns: i32;
  private rows: i32;
  /** X is `solution` times 2 to this power. */
  exponent: i32;
  /** The largest entry of `solution`. */
  largest: Real;
  /** Whether a pivot was raised to the floor. */
  perturbed: bool;

  static create(): SmallSylvester {
    const small = changetype<SmallSylvester>(reserveAligned(offsetof<SmallSylvester>()));
    small.system = reserveAligned(SYSTEM_BYTES + 16 * SIDE);
    return small;
  }

  /** Sets entry (i, j) of C, which has `rows` rows. */
  setRightSide(i: i32, j: i32, rows: i32, value: Scalar): void {
    v128.store(this.at(i + j * rows, SIDE), value);
  }

  solution(i: i32, j: i32): Scalar {
    return v128.load(this.system + SYSTEM_BYTES + 16 * (i + j * this.rows));
  }

  /** For the diagonal blocks of order p at `a` in A and of order q at `b` in B. Pivots are at least `floor`. */
  solve(A: Block, a: i32, p: i32, sign: Real, B: Block, b: i32, q: i32, floor: Real): void {
    const order = p * q;
    const left = normalExponent(max<Real>(max<Real>(blockSize(A, a, p), blockSize(B, b, q)), floor));
    const factor = shiftReal(1, -left);
    let size: Real = 0;
    // I ⊗ A + σ·Bᵀ ⊗ I
    for (let row = 0; row < order; row++) {
      const i = row & (p - 1);
      const j = row >> (p - 1);
      for (let column = 0; column < order; column++) v128.store(this.at(row, column), scalar(0));
      for (let k = 0; k < p; k++) v128.store(this.at(row, k + j * p), timesReal(A.get(a + i, a + k), factor));
      for (let k = 0; k < q; k++) {
        const at = this.at(row, i + k * p);
        v128.store(at, plus(v128.load(at), timesReal(B.get(b + k, b + j), sign * factor)));
      }
      size = max<Real>(size, largestPart(v128.load(this.at(row, SIDE))));
    }
    const right = normalExponent(size);
    const rightFactor = shiftReal(1, -right);
    for (let row = 0; row < order; row++) {
      v128.store(this.at(row, SIDE), timesReal(v128.load(this.at(row, SIDE)), rightFactor));
    }
    this.rows = p;
    this.exponent = right - left;
    this.eliminate(order, max<Real>(floor * factor, shiftReal(1, 16 - MAX_EXPONENT)));
    this.substitute(order);
  }

  private at(row: i32, column: i32): usize {
    return this.system + <usize>(row * ROW_BYTES + 16 * column);
  }

  private exchange(first: usize, second: usize, step: usize, count: i32): void {
    for (let k = 0, offset: usize = 0; k < count; k++, offset += step) {
      const entry = v128.load(first + offset);
      v128.store(first + offset, v128.load(second + offset));
      v128.store(second + offset, entry);
    }
  }

  /** Brings the largest remaining entry to (k, k), and returns its size. */
  private pivot(k: i32, order: i32): Real {
    let size: Real = 0;
    let place = SIDE * k + k;
    for (let i = k; i < order; i++) {
      for (let j = k; j < order; j++) {
        const candidate = largestPart(v128.load(this.at(i, j)));
        place = select<i32>(SIDE * i + j, place, candidate > size);
        size = max<Real>(size, candidate);
      }
    }
    const column = place & (SIDE - 1);
    this.exchange(this.at(k, 0), this.at(place >> 2, 0), 16, SIDE + 1);
    this.exchange(this.at(0, k), this.at(0, column), ROW_BYTES, order);
    const difference = ((this.unknowns >> (2 * k)) ^ (this.unknowns >> (2 * column))) & 3;
    this.unknowns ^= (difference << (2 * k)) | (difference << (2 * column));
    return size;
  }

  /** Leaves a unit upper triangle whose entries are at most 1. */
  private eliminate(order: i32, floor: Real): void {
    this.unknowns = 0b11100100;
    this.perturbed = false;
    for (let k = 0; k < order; k++) {
      const small = this.pivot(k, order) < floor;
      if (small) this.perturbed = true;
      const pivot = small ? scalar(floor) : v128.load(this.at(k, k));
      for (let next = k + 1; next <= order; next++) {
        const j = next === order ? SIDE : next;
        const entry = over(v128.load(this.at(k, j)), pivot);
        v128.store(this.at(k, j), entry);
        for (let i = k + 1; i < order; i++) {
          v128.store(this.at(i, j), minus(v128.load(this.at(i, j)), times(v128.load(this.at(i, k)), entry)));
        }
      }
    }
  }

  private substitute(order: i32): void {
    let largest: Real = 0;
    for (let k = order - 1; k >= 0; k--) {
      let x = v128.load(this.at(k, SIDE));
      for (let j = k + 1; j < order; j++) x = minus(x, times(v128.load(this.at(k, j)), v128.load(this.at(j, SIDE))));
      v128.store(this.at(k, SIDE), x);
      v128.store(this.system + SYSTEM_BYTES + 16 * ((this.unknowns >> (2 * k)) & 3), x);
      largest = max<Real>(largest, largestPart(x));
    }
    this.largest = largest;
  }
}
