// Swaps of adjacent diagonal blocks, after Kågström, "A Direct Method for Reordering Eigenvalues in the Generalized Real
// Schur Form of a Regular Matrix Pair (A, B)".
import { equalsReal, largestPart, minus, plus, scalar, times, timesReal } from "../../scalar/arithmetic.as";
import { shiftReal } from "../../scalar/exponent.as";
import { Real } from "../../scalar/type.as";
import { Block } from "../block.as";
import { sizeAt } from "../schur/bulge.as";
import { paddedZeros } from "../schur/padded.as";
import { EPSILON } from "../schur/range.as";
import { Reflector } from "../schur/reflector.as";
import { larger, normalExponent } from "../schur/small-sylvester.as";
import { reserveAligned } from "../scratch.as";
import { Pencil } from "./pencil.as";
import { CoupledSystem } from "./small-system.as";

/** A swap is refused if it leaves more than this below the two blocks, whose largest entry is between 1/2 and 1. */
const TOLERANCE: Real = 20 * EPSILON;

/** Copies the diagonal block of M at row k to the corner of a 4×4 `trial`, and brings its largest entry near 1. */
function copyNearOne(trial: Block, M: Block, k: i32, order: i32): void {
  let size: Real = 0;
  for (let j = k; j < k + order; j++) for (let i = k; i < k + order; i++) size = larger(size, sizeAt(M, i, j));
  const factor = shiftReal(1, -normalExponent(size));
  for (let j = 0; j < 4; j++) {
    for (let i = 0; i < order; i++) trial.set(i, j, j < order ? timesReal(M.get(k + i, k + j), factor) : scalar(0));
  }
}

/** Swaps blocks of a generalized Schur form. It leaves 2×2 blocks in no standard form, and T's full. */
@unmanaged
export class PencilSwapper {
  private pencil: Pencil;
  /** The two blocks, on which a swap is tried first. */
  private trial: Pencil;
  private system: CoupledSystem;
  private basis: Block;
  /** With the trial's own, the reflectors of the two sides. */
  private secondLeft: Reflector;
  private secondRight: Reflector;

  static of(pencil: Pencil): PencilSwapper {
    const swapper = changetype<PencilSwapper>(reserveAligned(offsetof<PencilSwapper>()));
    const trial = Pencil.of(paddedZeros(4, 4), paddedZeros(4, 4), 0, false);
    swapper.pencil = pencil;
    swapper.trial = trial;
    swapper.system = CoupledSystem.of(trial.S, trial.S, trial.T, trial.T);
    swapper.basis = paddedZeros(4, 2);
    swapper.secondLeft = Reflector.create();
    swapper.secondRight = Reflector.create();
    return swapper;
  }

  /** Swaps the block of order p at row k with the next, of order q. Returns false, with nothing changed, if unstable. */
  swap(k: i32, p: i32, q: i32): bool {
    const pencil = this.pencil;
    const trial = this.trial;
    const S = pencil.S;
    const T = pencil.T;
    const end = k + p + q;
    const upperInfinite = p === 1 && equalsReal(T.get(k, k), 0);
    const lowerInfinite = q === 1 && equalsReal(T.get(end - 1, end - 1), 0);
    // 0/0 is every eigenvalue at once, and has no place in an order.
    if (upperInfinite && equalsReal(S.get(k, k), 0)) return false;
    if (lowerInfinite && equalsReal(S.get(end - 1, end - 1), 0)) return false;
    copyNearOne(trial.S, S, k, p + q);
    copyNearOne(trial.T, T, k, p + q);
    if (p + q === 2) this.aimAtEigenvector();
    else {
      this.system.solve(0, p, p, q, trial.S, trial.T);
      this.aimAtSubspace(trial.right, this.secondRight, 0, p, q);
      this.aimAtSubspace(trial.left, this.secondLeft, 1, p, q);
    }
    this.apply(trial, 0, p, q);
    if (!this.isStable(p, q)) return false;
    this.apply(pencil, k, p, q);
    for (let j = k; j < k + q; j++) {
      for (let i = k + q; i < end; i++) {
        S.set(i, j, scalar(0));
        T.set(i, j, scalar(0));
      }
    }
    if (lowerInfinite && sizeAt(trial.T, 0, 0) <= TOLERANCE) T.set(k, k, scalar(0));
    if (upperInfinite && sizeAt(trial.T, q, q) <= TOLERANCE) T.set(end - 1, end - 1, scalar(0));
    if (q === 2) this.keepVisible(k);
    if (p === 2) this.keepVisible(k + q);
    return true;
  }

  /** A 2×2 block is known by its subdiagonal entry in S, so it must not have one in T alone. */
  private keepVisible(k: i32): void {
    if (equalsReal(this.pencil.S.get(k + 1, k), 0)) this.pencil.clearByRows(this.pencil.T, k + 1, k, k, k);
  }

  /**
   * For two 1×1 blocks. S and T take the eigenvector to one direction, and which of them gives it stably follows from the
   * eigenvalues' moduli (Camps, Mach, Vandebril and Watkins, "On Pole-Swapping Algorithms for the Eigenvalue Problem").
   */
  private aimAtEigenvector(): void {
    const S = this.trial.S;
    const T = this.trial.T;
    const lower = times(S.get(1, 1), T.get(0, 0));
    const upper = times(T.get(1, 1), S.get(0, 0));
    const x0 = minus(times(T.get(1, 1), S.get(0, 1)), times(S.get(1, 1), T.get(0, 1)));
    const x1 = minus(lower, upper);
    const M = largestPart(lower) > largestPart(upper) || equalsReal(T.get(1, 1), 0) ? S : T;
    this.trial.right.aim(2, x0, x1, scalar(0));
    this.trial.left.aim(2, plus(times(M.get(0, 0), x0), times(M.get(0, 1), x1)), times(M.get(1, 1), x1), scalar(0));
  }

  /** The q reflectors of the QR factorisation of [R; −I] or [L; −I], which span the lower block's deflating subspaces. */
  private aimAtSubspace(first: Reflector, second: Reflector, half: i32, p: i32, q: i32): void {
    const basis = this.basis;
    const excess = max(0, this.system.exponentOfHalf(half));
    const unit = shiftReal(-1, -excess);
    for (let j = 0; j < q; j++) {
      for (let i = 0; i < 4; i++) {
        basis.set(i, j, i < p ? this.system.solution(half, i, j, excess) : scalar(i === p + j ? unit : 0));
      }
    }
    first.aim(p + 1, basis.get(0, 0), basis.get(1, 0), basis.get(2, 0));
    if (q === 1) return;
    first.reflectRows(basis, 0, 1);
    second.aim(p + 1, basis.get(1, 1), basis.get(2, 1), basis.get(3, 1));
  }

  private apply(target: Pencil, k: i32, p: i32, q: i32): void {
    const end = k + p + q;
    target.reflectColumns(this.trial.right, k, end, end);
    if (q === 2) target.reflectColumns(this.secondRight, k + 1, end, end);
    target.reflectRows(this.trial.left, k, k, k);
    if (q === 2) target.reflectRows(this.secondLeft, k + 1, k, k);
  }

  private isStable(p: i32, q: i32): bool {
    for (let j = 0; j < q; j++) {
      for (let i = q; i < p + q; i++) {
        if (!(sizeAt(this.trial.S, i, j) <= TOLERANCE && sizeAt(this.trial.T, i, j) <= TOLERANCE)) return false;
      }
    }
    return true;
  }
}
