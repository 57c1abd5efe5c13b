import { copyRaw } from "../routines/copy.as";
import { addScaled, fill, scale } from "../routines/entrywise.as";
import { multiplyAdd } from "../routines/multiply.as";
import { solveLeft, solveRight } from "../routines/solve.as";
import { DONE, Task } from "../routines/task.as";
import { equalsReal, real, scalar } from "../scalar/arithmetic.as";
import { COMPLEX } from "../scalar/type.as";

export function gemm(task: Task): i32 {
  const C = task.block(2);
  scale(C, task.scalar(1));
  if (!equalsReal(task.scalar(0), 0)) multiplyAdd(C, task.scalar(0), task.block(0), task.block(1));
  return DONE;
}

export function herk(task: Task): i32 {
  const A = task.block(0);
  const C = task.block(1);
  scale(C, task.scalar(1));
  if (!equalsReal(task.scalar(0), 0)) multiplyAdd(C, task.scalar(0), A, A.adjoint());
  // Fused products leave rounding errors where the imaginary parts should cancel.
  if (COMPLEX) for (let j = 0; j < C.cols; j++) C.set(j, j, scalar(real(C.get(j, j))));
  return DONE;
}

export function trsm(task: Task): i32 {
  const T = task.block(0);
  const B = task.block(1);
  scale(B, task.scalar(0));
  if (task.flag(1)) solveRight(B, T);
  else solveLeft(T, B);
  return DONE;
}

export function geadd(task: Task): i32 {
  const B = task.block(1);
  scale(B, task.scalar(1));
  addScaled(B, task.scalar(0), task.block(0));
  return DONE;
}

export function lacpy(task: Task): i32 {
  const A = task.block(0);
  const B = task.block(1);
  if (A.dense && B.dense) copyRaw(B, A);
  else for (let j = 0; j < B.cols; j++) for (let i = B.firstRow(j); i < B.endRow(j); i++) B.set(i, j, A.value(i, j));
  return DONE;
}

export function laset(task: Task): i32 {
  const A = task.block(0);
  fill(A, task.scalar(0));
  for (let j = 0; j < min(A.rows, A.cols); j++) if (j >= A.firstRow(j) && j < A.endRow(j)) A.set(j, j, task.scalar(1));
  return DONE;
}

export function lascl(task: Task): i32 {
  scale(task.block(0), task.scalar(0));
  return DONE;
}
