import { aCount, describe, oneOf } from "./arguments.js";
import { allocateDense, type Dense, transposeDense } from "./dense.js";
import { DTYPES, type DType, isComplexValue, isSingle, partsOf, type Scalar } from "./dtype.js";
import { invalidArgument, shapeError } from "./errors.js";

/** A flat array of entries. */
export type VectorInput = ArrayLike<number> | readonly Scalar[];

/** A flat array with a shape: row-major unless `order` is `"column"`, or laid out by `stride` and `offset`. */
export interface ShapedInput {
  readonly data: VectorInput;
  readonly shape: readonly number[];
  readonly order?: "row" | "column" | readonly number[];
  readonly stride?: readonly number[];
  readonly offset?: number;
}

/** Anything accepted where a matrix is expected. The last two forms are ml-matrix's and mathjs's matrices. */
export type MatrixInput =
  Dense | readonly VectorInput[] | ShapedInput | { to2DArray(): number[][] } | { toArray(): unknown };

export interface Input {
  /** May share its data with the caller's value, so it must not be changed. A vector is one column. */
  readonly matrix: Dense;
  readonly isVector: boolean;
}

type List = ArrayLike<unknown>;

function isList(value: unknown): value is List {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** By tag, not `instanceof`, which fails for arrays from another realm. */
function hasType(list: List, type: "Float32Array" | "Float64Array"): boolean {
  return (list as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === type;
}

function typeOfLists(lists: readonly List[]): DType {
  if (lists.length > 0 && lists.every((list) => hasType(list, "Float32Array"))) return "float32";
  const complex = lists.some((list) => Array.isArray(list) && list.some((entry) => typeof entry === "object"));
  return complex ? "complex128" : "float64";
}

function gather(name: string, A: Dense, entryAt: (i: number, j: number) => unknown): Dense {
  const { rows, cols, data } = A;
  const parts = partsOf(A.dtype);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const entry = entryAt(i, j);
      const at = (i + j * rows) * parts;
      if (typeof entry === "number") data[at] = entry;
      else if (isComplexValue(entry)) {
        data[at] = entry.re;
        data[at + 1] = entry.im;
      } else {
        throw invalidArgument(
          `${name} has ${describe(entry)} at row ${i}, column ${j}; expected a number or { re, im }`,
        );
      }
    }
  }
  return A;
}

/** The usual nested rows, in one pass: ordinary arrays of one length that hold only numbers. */
function fromPlainRows(list: List): Dense | undefined {
  const rows = list.length;
  const cols = (list[0] as List).length;
  for (let i = 0; i < rows; i++) if (!Array.isArray(list[i]) || (list[i] as List).length !== cols) return undefined;
  const A = allocateDense(rows, cols, "float64");
  const { data } = A;
  for (let i = 0; i < rows; i++) {
    const row = list[i] as List;
    for (let j = 0, at = i; j < cols; j++, at += rows) {
      const entry = row[j];
      if (typeof entry !== "number") return undefined;
      data[at] = entry;
    }
  }
  return A;
}

/** The usual vector, in one pass: an ordinary array of numbers. */
function fromPlainVector(list: List): Dense | undefined {
  if (!Array.isArray(list)) return undefined;
  const column = allocateDense(list.length, 1, "float64");
  for (let i = 0; i < list.length; i++) {
    const entry: unknown = list[i];
    if (typeof entry !== "number") return undefined;
    column.data[i] = entry;
  }
  return column;
}

function fromList(name: string, list: List): Input {
  const isVector = list.length === 0 || !isList(list[0]);
  const plain = isVector ? fromPlainVector(list) : fromPlainRows(list);
  if (plain) return { matrix: plain, isVector };
  if (isVector) {
    const column = allocateDense(list.length, 1, typeOfLists([list]));
    return { matrix: gather(name, column, (i) => list[i]), isVector: true };
  }
  const rows = Array.from(list) as List[];
  const cols = rows[0].length;
  rows.forEach((row, i) => {
    if (!isList(row)) throw shapeError(`row ${i} of ${name} is ${describe(row)}, not an array`);
    if (row.length !== cols) throw shapeError(`row ${i} of ${name} has ${row.length} entries, but row 0 has ${cols}`);
  });
  const A = allocateDense(rows.length, cols, typeOfLists(rows));
  return { matrix: gather(name, A, (i, j) => rows[i][j]), isVector: false };
}

function fromShaped(name: string, { data, shape, order = "row", stride, offset = 0 }: ShapedInput): Input {
  if (shape.length !== 1 && shape.length !== 2) throw shapeError(`${name} has ${shape.length} dimensions, not 1 or 2`);
  for (const extent of shape) aCount(extent, `each extent in the shape of ${name}`);
  const [rows, cols = 1] = shape;
  const isVector = shape.length === 1;
  const dtype = typeOfLists([data]);
  if (stride === undefined) {
    oneOf(["row", "column"])(order, `the order of ${name}`);
    if (data.length !== offset + rows * cols) {
      throw shapeError(`${name} has shape [${shape.join(", ")}] but ${data.length - offset} entries`);
    }
    if (offset === 0 && (hasType(data, "Float64Array") || hasType(data, "Float32Array"))) {
      const typed = { dtype, data: data as Dense["data"] };
      const matrix =
        order === "column" ? { rows, cols, ...typed } : transposeDense({ rows: cols, cols: rows, ...typed });
      return { matrix, isVector };
    }
  }
  const [down, across = 0] = stride ?? (order === "column" ? [1, rows] : [cols, 1]);
  const corners = [0, (rows - 1) * down].flatMap((start) => [offset + start, offset + start + (cols - 1) * across]);
  if (rows * cols > 0 && !corners.every((corner) => corner >= 0 && corner < data.length)) {
    throw shapeError(`the shape, stride and offset of ${name} reach outside its ${data.length} entries`);
  }
  const A = allocateDense(rows, cols, dtype);
  return { matrix: gather(name, A, (i, j) => data[offset + i * down + j * across]), isVector };
}

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

function fromDense(name: string, { rows, cols, dtype, data }: Dense): Input {
  // Names are put together only for a message.
  if (!isCount(rows)) aCount(rows, `${name}.rows`);
  if (!isCount(cols)) aCount(cols, `${name}.cols`);
  if (!DTYPES.includes(dtype)) oneOf(DTYPES)(dtype, `${name}.dtype`);
  const type = isSingle(dtype) ? "Float32Array" : "Float64Array";
  if (!hasType(data, type)) throw invalidArgument(`${name} is ${dtype}, so its data must be a ${type}`);
  const length = rows * cols * partsOf(dtype);
  if (data.length !== length)
    throw shapeError(`${name} is ${rows}×${cols}, so needs ${length} numbers, not ${data.length}`);
  return { matrix: { rows, cols, dtype, data }, isVector: false };
}

/** Reads any accepted form of a matrix or vector. `name` is what messages call it. */
export function readInput(value: unknown, name: string): Input {
  if (isList(value)) return fromList(name, value);
  if (typeof value === "object" && value !== null) {
    const object = value as Record<string, unknown>;
    if (isList(object.data) && "cols" in object && "dtype" in object) return fromDense(name, value as Dense);
    if (isList(object.data) && Array.isArray(object.shape)) return fromShaped(name, value as ShapedInput);
    const convert = object.to2DArray ?? object.toArray;
    const nested: unknown = typeof convert === "function" ? convert.call(value) : undefined;
    if (isList(nested)) return fromList(name, nested);
  }
  throw invalidArgument(
    `${name} must be a Matrix, nested rows, a flat array or { data, shape }, not ${describe(value)}`,
  );
}

/** Reads a value that stands for a matrix: a flat array is a column, except that `[]` is 0×0. */
export function readDense(value: unknown, name: string): Dense {
  const { matrix, isVector } = readInput(value, name);
  return isVector && matrix.rows === 0 ? { ...matrix, cols: 0 } : matrix;
}
