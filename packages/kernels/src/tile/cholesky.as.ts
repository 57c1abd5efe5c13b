import { Block, LOWER, splitPoint } from "../routines/block.as";
import { multiplySubtract } from "../routines/multiply.as";
import { mark, release } from "../routines/scratch.as";
import { solveRight } from "../routines/solve.as";
import { DONE, Task } from "../routines/task.as";
import { conjugate, minus, overReal, real, scalar, times } from "../scalar/arithmetic.as";
import { Real } from "../scalar/type.as";

/** Blocks this small are factored entry by entry. */
const SMALL: i32 = 12;

function factorSmall(A: Block): i32 {
  for (let j = 0; j < A.cols; j++) {
    let pivot: Real = 0;
    for (let i = j; i < A.rows; i++) {
      let x = A.get(i, j);
      for (let k = 0; k < j; k++) x = minus(x, times(A.get(i, k), conjugate(A.get(j, k))));
      if (i === j) {
        if (!(real(x) > 0)) return j + 1;
        pivot = sqrt<Real>(real(x));
      }
      A.set(i, j, i === j ? scalar(pivot) : overReal(x, pivot));
    }
  }
  return DONE;
}

function factor(A: Block): i32 {
  if (A.cols <= SMALL) return factorSmall(A);
  const left = splitPoint(A.cols);
  const right = A.cols - left;
  const frame = mark();
  const A11 = A.part(0, 0, left, left);
  const A21 = A.part(left, 0, right, left);
  const A22 = A.part(left, left, right, right);
  let status = factor(A11);
  if (status === DONE) {
    solveRight(A21, A11.adjoint()); // A21 := A21·L11⁻ᴴ
    multiplySubtract(A22, A21, A21.adjoint()); // A22 := A22 − A21·A21ᴴ
    status = factor(A22);
    if (status !== DONE) status += left;
  }
  release(frame);
  return status;
}

export function potrf(task: Task): i32 {
  return factor(task.block(0).shaped(LOWER));
}
