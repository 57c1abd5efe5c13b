import { Block } from "../../routines/block.as";
import { DONE, Task } from "../../routines/task.as";
import { imaginary, loadScalar, modulus, real } from "../../scalar/arithmetic.as";
import { powerOfTwo } from "../../scalar/exponent.as";

/** A shift by this many bits brings any double to where it can be squared. */
const RESCUE: i32 = 600;

/** The 1 that a unit diagonal puts in column j, or else 0. */
function implied(A: Block, j: i32): f64 {
  return j < A.rows && (j < A.firstRow(j) || j >= A.endRow(j)) ? 1 : 0;
}

/** The largest of `floor` and the moduli in column j; NaN if any is. */
function largestIn(A: Block, j: i32, floor: f64): f64 {
  let largest = max<f64>(floor, implied(A, j));
  for (let i = A.firstRow(j), end = A.endRow(j), at = A.at(i, j); i < end; i++, at += A.down) {
    const size = <f64>modulus(loadScalar(at));
    if (!(size <= largest)) largest = max<f64>(largest, size);
  }
  return largest;
}

export function lamax(task: Task): i32 {
  const A = task.block(0);
  for (let j = 0; j < A.cols; j++) {
    const result = task.block(1).at(j, 0);
    store<f64>(result, largestIn(A, j, load<f64>(result)));
  }
  return DONE;
}

export function lassq(task: Task): i32 {
  const A = task.block(0);
  for (let j = 0; j < A.cols; j++) {
    const result = task.block(1).at(j, 0);
    const before = load<f64>(result);
    const size = largestIn(A, j, before);
    const factor = powerOfTwo(size > 1e140 ? -RESCUE : size < 1e-140 ? RESCUE : 0);
    let squares = before * factor * (before * factor) + implied(A, j) * factor * factor;
    for (let i = A.firstRow(j), end = A.endRow(j), at = A.at(i, j); i < end; i++, at += A.down) {
      const re = <f64>real(loadScalar(at)) * factor;
      const im = <f64>imaginary(loadScalar(at)) * factor;
      squares += re * re + im * im;
    }
    store<f64>(result, sqrt<f64>(squares) / factor);
  }
  return DONE;
}
