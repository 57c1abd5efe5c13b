import {
  type Complex,
  type Dense,
  entryOf,
  type FloatArray,
  isComplex,
  Matrix,
  type MatrixInput,
  type VectorInput,
} from "@supertile/matrix";

/** A vector as functions return it: a typed array when real, `{ re, im }[]` when complex. */
export type Vector = FloatArray | Complex[];

/** A matrix or a vector, wherever either is accepted. */
export type Operand = MatrixInput | VectorInput;

/** Inputs whose type shows that they are real. */
export type RealInput =
  readonly ArrayLike<number>[] | ArrayLike<number> | Matrix<"float64" | "float32"> | { to2DArray(): number[][] };

/** A vector for a vector B, and otherwise a matrix. The vector is known to be real when A and B are. */
export type ShapedLike<B, A = Operand> = B extends VectorInput
  ? [A, B] extends [RealInput, RealInput]
    ? FloatArray
    : Vector
  : B extends { readonly shape: readonly [number] }
    ? Vector
    : Matrix;

/** A number when A is known to be real. */
export type ScalarLike<A> = A extends RealInput ? number : number | Complex;

export function shapeResult(X: Dense, isVector: boolean): Matrix | Vector {
  if (!isVector) return Matrix.adopt(X);
  return isComplex(X.dtype) ? Array.from({ length: X.rows * X.cols }, (_, at) => entryOf(X, at) as Complex) : X.data;
}
