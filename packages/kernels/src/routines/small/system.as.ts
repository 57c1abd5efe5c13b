// An LU factorisation in one tile, and whether it is so plainly sound that the general path could not object to it.
import { equalsReal, largestPart, loadScalar, modulus, overReal, SIZE, scalar } from "../../scalar/arithmetic.as";
import { COMPLEX, Real } from "../../scalar/type.as";
import { Block, LOWER, UNIT, UPPER } from "../block.as";
import { fill } from "../entrywise.as";
import { pivotAt } from "../interchange.as";
import { mark, release, reserveAligned } from "../scratch.as";
import { solveLeft } from "../solve.as";
import { swapRows } from "../unpacked/lu.as";
import { roughNorm, sumOfSizes } from "./entries.as";

/** The general path refuses a condition number of 2/ε. This is 64 times less in single precision, and 4096 in double. */
const PLAIN_CONDITION: f64 = sizeof<Real>() === 4 ? 2.0 ** 18 : 2.0 ** 41;
const MAX_ROUNDS: i32 = 5;

function applyPivots(pivots: Block, B: Block, undo: bool): void {
  for (let step = 0; step < B.rows; step++) {
    const i = undo ? B.rows - 1 - step : step;
    swapRows(B.at(i, 0), B.at(pivotAt(pivots, i), 0), B.across, B.cols);
  }
}

/** B := A⁻¹·B, or A⁻ᴴ·B. */
export function solveFactored(LU: Block, pivots: Block, B: Block, adjoint: bool = false): void {
  const frame = mark();
  const L = LU.shaped(LOWER | UNIT);
  const U = LU.shaped(UPPER);
  if (!adjoint) applyPivots(pivots, B, false);
  solveLeft(adjoint ? U.adjoint() : L, B);
  solveLeft(adjoint ? L.adjoint() : U, B);
  if (adjoint) applyPivots(pivots, B, true);
  release(frame);
}

/** Σ|aₖ|·wₖ over `count` consecutive entries and doubles, with |a| rounded up. */
function weightedSum(entries: usize, weights: usize, count: i32): f64 {
  let sum: f64 = 0;
  for (let k = 0; k < count; k++) {
    const at = entries + k * SIZE;
    const size = abs<Real>(load<Real>(at)) + (COMPLEX ? abs<Real>(load<Real>(at, sizeof<Real>())) : 0);
    sum += <f64>size * load<f64>(weights + 8 * k);
  }
  return sum;
}

/**
 * An upper bound on ‖A⁻¹‖₁ in n² steps. For a triangle T, |T⁻¹| ≤ M(T)⁻¹, where M(T) has |tᵢᵢ| on its diagonal and −|tᵢⱼ|
 * elsewhere; so the bound is the largest entry of eᵀ·M(U)⁻¹·M(L)⁻¹. Its slack grows exponentially with n.
 */
function boundInverseNorm(LU: Block): f64 {
  const n = LU.cols;
  const y = reserveAligned(8 * n);
  for (let j = 0; j < n; j++) {
    store<f64>(y + 8 * j, (1 + weightedSum(LU.at(0, j), y, j)) / <f64>largestPart(loadScalar(LU.at(j, j))));
  }
  let largest: f64 = 0;
  for (let j = n - 1; j >= 0; j--) {
    const entry = load<f64>(y + 8 * j) + weightedSum(LU.at(j + 1, j), y + 8 * (j + 1), n - 1 - j);
    store<f64>(y + 8 * j, entry);
    largest = max(largest, entry);
  }
  return largest;
}

function sumOfModuli(x: Block): f64 {
  if (!COMPLEX) return <f64>sumOfSizes(x.data, x.rows);
  let sum: f64 = 0;
  for (let i = 0; i < x.rows; i++) sum += <f64>modulus(x.get(i, 0));
  return sum;
}

/** The estimate of ‖A⁻¹‖₁ in `systems/condition.ts`, step for step. */
function estimateInverseNorm(LU: Block, pivots: Block): f64 {
  const n = LU.cols;
  const start = Block.temporary(n, 2);
  const x = start.column(0);
  const alternating = start.column(1);
  for (let i = 0; i < n; i++) {
    x.set(i, 0, scalar(<Real>(<f64>1 / <f64>n)));
    alternating.set(i, 0, scalar(<Real>(<f64>(i % 2 === 0 ? 1 : -1) * (<f64>i / <f64>max(1, n - 1) + 1))));
  }
  const size = sumOfModuli(alternating);
  solveFactored(LU, pivots, start);
  let estimate = sumOfModuli(x);
  for (let round = 0, last = -1; round < MAX_ROUNDS && n > 1 && Number.isFinite(estimate); round++) {
    for (let i = 0; i < n; i++) {
      const entry = x.get(i, 0);
      x.set(i, 0, equalsReal(entry, 0) ? scalar(1) : overReal(entry, modulus(entry)));
    }
    solveFactored(LU, pivots, x, true);
    let best = 0;
    for (let i = 1; i < n; i++) if (modulus(x.get(i, 0)) > modulus(x.get(best, 0))) best = i;
    if (last >= 0 && modulus(x.get(last, 0)) >= modulus(x.get(best, 0))) break;
    last = best;
    fill(x, scalar(0));
    x.set(best, 0, scalar(1));
    solveFactored(LU, pivots, x);
    const previous = estimate;
    estimate = max(estimate, sumOfModuli(x));
    if (estimate === previous) break;
  }
  return max(estimate, sumOfModuli(alternating) / size);
}

/** Whether the growth is within half of the general path's limit, given A's `roughNorm`. */
export function hasPlainGrowth(LU: Block, norm: Real): bool {
  return roughNorm(LU, true) <= <Real>LU.rows * norm;
}

/** Whether the condition is far from the general path's limit. A zero pivot gives Infinity or NaN, and so false. */
export function hasPlainCondition(LU: Block, pivots: Block, norm: Real): bool {
  const limit = PLAIN_CONDITION / <f64>norm;
  return boundInverseNorm(LU) < limit || estimateInverseNorm(LU, pivots) < limit;
}
