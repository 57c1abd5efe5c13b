import { aCount, aScalar, checkOptions, integerIn, oneOf } from "./arguments.js";
import { allocateDense, castDense, conjugateInPlace, copyDense, type Dense, entryOf, transposeDense } from "./dense.js";
import { DTYPES, type DType, type FloatArray, isComplex, partsOf, promote, type Scalar, toComplex } from "./dtype.js";
import { invalidArgument, shapeError, shapeOf } from "./errors.js";
import { type MatrixInput, readDense, readInput, type VectorInput } from "./input.js";
import { printDense } from "./print.js";
import { fillUniform } from "./random.js";

export interface DTypeOption<D extends DType = DType> {
  readonly dtype?: D;
}

/** The entries of a matrix of type `D`: numbers when real, `{ re, im }` when complex. */
export type Entry<D extends DType> = D extends "float64" | "float32" ? number : Exclude<Scalar, number>;

const aDType = oneOf(DTYPES);

/** A dense matrix in ordinary garbage-collected memory. Only `set` changes one; other methods return a new one. */
export class Matrix<D extends DType = DType> implements Dense {
  readonly rows: number;
  readonly cols: number;
  readonly dtype: D;
  /** The entries, column by column; real and imaginary parts alternate in a complex matrix. */
  readonly data: FloatArray;

  private constructor({ rows, cols, dtype, data }: Dense) {
    this.rows = rows;
    this.cols = cols;
    this.dtype = dtype as D;
    this.data = data;
  }

  /** @internal Takes over `dense` without copying it. */
  static adopt<D extends DType = DType>(dense: Dense): Matrix<D> {
    return new Matrix(dense);
  }

  /** A copy of any accepted form of a matrix. A flat array gives one column. */
  static from<D extends DType = DType>(input: MatrixInput | VectorInput, options?: DTypeOption<D>): Matrix<D> {
    checkOptions("Matrix.from", options, { dtype: aDType });
    const source = readDense(input, "the input");
    const cast = castDense(source, options?.dtype ?? source.dtype);
    return new Matrix(cast.data === (input as Partial<Dense>).data ? copyDense(cast) : cast);
  }

  static zeros<D extends DType = "float64">(rows: number, cols: number = rows, options?: DTypeOption<D>): Matrix<D> {
    aCount(rows, "rows");
    aCount(cols, "cols");
    checkOptions("Matrix.zeros", options, { dtype: aDType });
    return new Matrix(allocateDense(rows, cols, options?.dtype ?? "float64"));
  }

  static identity<D extends DType = "float64">(order: number, options?: DTypeOption<D>): Matrix<D> {
    const I = Matrix.zeros(order, order, options);
    for (let i = 0; i < order; i++) I.set(i, i, 1);
    return I;
  }

  static diagonal<D extends DType = DType>(values: VectorInput, options?: DTypeOption<D>): Matrix<D> {
    checkOptions("Matrix.diagonal", options, { dtype: aDType });
    const { matrix } = readInput(values, "values");
    if (matrix.cols !== 1) throw shapeError(`Matrix.diagonal needs a vector, but got ${shapeOf(matrix)}`);
    const A = new Matrix<D>(allocateDense(matrix.rows, matrix.rows, options?.dtype ?? matrix.dtype));
    for (let i = 0; i < A.rows; i++) A.set(i, i, entryOf(matrix, i));
    return A;
  }

  /** Entries (both parts, if complex) uniform in [0, 1). A seed gives the same matrix on every machine. */
  static random<D extends DType = "float64">(
    rows: number,
    cols: number = rows,
    options?: DTypeOption<D> & { readonly seed?: number },
  ): Matrix<D> {
    checkOptions("Matrix.random", options, { dtype: aDType, seed: aCount });
    const A = Matrix.zeros(rows, cols, { dtype: options?.dtype });
    fillUniform(A.data, options?.seed ?? Math.floor(Math.random() * 2 ** 52));
    return A;
  }

  get(row: number, col: number): Entry<D> {
    return entryOf(this, this.position(row, col)) as Entry<D>;
  }

  set(row: number, col: number, value: Scalar): this {
    aScalar(value, "the value");
    const at = this.position(row, col);
    const { re, im } = toComplex(value);
    if (isComplex(this.dtype)) {
      this.data[2 * at] = re;
      this.data[2 * at + 1] = im;
    } else if (im === 0) this.data[at] = re;
    else throw invalidArgument(`a ${this.dtype} matrix cannot hold a complex value`);
    return this;
  }

  /** Nested rows. */
  toArray(): Entry<D>[][] {
    return Array.from({ length: this.rows }, (_, i) =>
      Array.from({ length: this.cols }, (_, j) => entryOf(this, i + j * this.rows) as Entry<D>),
    );
  }

  /** A copy of rows `rowStart` to `rowEnd` and columns `colStart` to `colEnd`, ends excluded. */
  slice(rowStart = 0, rowEnd: number = this.rows, colStart = 0, colEnd: number = this.cols): Matrix<D> {
    integerIn(0, this.rows)(rowStart, "rowStart");
    integerIn(rowStart, this.rows)(rowEnd, "rowEnd");
    integerIn(0, this.cols)(colStart, "colStart");
    integerIn(colStart, this.cols)(colEnd, "colEnd");
    const B = allocateDense(rowEnd - rowStart, colEnd - colStart, this.dtype);
    const parts = partsOf(this.dtype);
    for (let j = 0; j < B.cols; j++) {
      const start = (rowStart + (colStart + j) * this.rows) * parts;
      B.data.set(this.data.subarray(start, start + B.rows * parts), j * B.rows * parts);
    }
    return new Matrix(B);
  }

  transpose(): Matrix<D> {
    return new Matrix(transposeDense(this));
  }

  /** The conjugate transpose. */
  adjoint(): Matrix<D> {
    return new Matrix(conjugateInPlace(transposeDense(this)));
  }

  add(other: MatrixInput | VectorInput): Matrix {
    return this.combine("add", other, 1);
  }

  subtract(other: MatrixInput | VectorInput): Matrix {
    return this.combine("subtract", other, -1);
  }

  scale(factor: number): Matrix<D>;
  scale(factor: Scalar): Matrix;
  scale(factor: Scalar): Matrix {
    aScalar(factor, "the factor");
    if (typeof factor === "number") {
      const B = copyDense(this);
      for (let at = 0; at < B.data.length; at++) B.data[at] *= factor;
      return new Matrix(B);
    }
    const B = copyDense(castDense(this, promote(this.dtype, "complex64")));
    for (let at = 0; at < B.data.length; at += 2) {
      const re = B.data[at];
      B.data[at] = re * factor.re - B.data[at + 1] * factor.im;
      B.data[at + 1] = re * factor.im + B.data[at + 1] * factor.re;
    }
    return new Matrix(B);
  }

  toString(): string {
    return printDense(this);
  }

  /** Nested rows, which `Matrix.from` reads back. */
  toJSON(): Entry<D>[][] {
    return this.toArray();
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return printDense(this);
  }

  private position(row: number, col: number): number {
    if (Number.isInteger(row) && Number.isInteger(col) && row >= 0 && row < this.rows && col >= 0 && col < this.cols) {
      return row + col * this.rows;
    }
    throw invalidArgument(`row ${row}, column ${col} is outside a ${shapeOf(this)} matrix`);
  }

  private combine(verb: string, other: unknown, sign: number): Matrix {
    const B = readDense(other, "the other matrix");
    if (B.rows !== this.rows || B.cols !== this.cols) {
      throw shapeError(`cannot ${verb} matrices of shapes ${shapeOf(this)} and ${shapeOf(B)}`);
    }
    const sum = copyDense(castDense(this, promote(this.dtype, B.dtype)));
    const { data } = castDense(B, sum.dtype);
    for (let at = 0; at < data.length; at++) sum.data[at] += sign * data[at];
    return new Matrix(sum);
  }
}
