import { inspect } from "node:util";
import { complex, matrix } from "mathjs";
import { Matrix as MlMatrix } from "ml-matrix";
import { Matrix } from "supertile";
import { expect, test } from "vitest";
import { failure } from "../support/graphs.js";

const ROWS = [
  [1, 2, 3],
  [4, 5, 6],
];

test.each([
  ["nested rows", ROWS],
  ["typed rows", ROWS.map((row) => Float64Array.from(row))],
  ["row-major data", { data: Float64Array.of(1, 2, 3, 4, 5, 6), shape: [2, 3] }],
  ["column-major data", { data: [1, 4, 2, 5, 3, 6], shape: [2, 3], order: "column" }],
  ["an ndarray", { data: [0, 6, 5, 4, 3, 2, 1], shape: [2, 3], stride: [-3, -1], offset: 6, order: [1, 0] }],
  ["ml-matrix", new MlMatrix(ROWS)],
  ["mathjs", matrix(ROWS)],
  ["a sparse matrix of mathjs", matrix(ROWS, "sparse")],
])("a matrix is read from %s", (_, input) => {
  expect(Matrix.from(input)).toMatchObject({
    rows: 2,
    cols: 3,
    dtype: "float64",
    data: Float64Array.of(1, 4, 2, 5, 3, 6),
  });
});

test.each([
  [[[1, 2], [3]], failure("SHAPE", /row 1 .* 1 entries/)],
  [{ data: [1, 2, 3], shape: [2, 2] }, failure("SHAPE", /3 entries/)],
  [{ data: [1, 2, 3], shape: [2, 2], stride: [2, 1] }, failure("SHAPE", /outside/)],
  [[[1, null]], failure("INVALID_ARGUMENT", /column 1/)],
  ["1 2", failure("INVALID_ARGUMENT", /must be a Matrix/)],
])("%j is refused", (input, error) => {
  expect(() => Matrix.from(input)).toThrow(error);
});

test("methods give new matrices, and mixed types promote", () => {
  const A = Matrix.from(ROWS, { dtype: "float32" });
  expect(A.slice(0, 2, 1, 3).transpose().toArray()).toEqual([
    [2, 5],
    [3, 6],
  ]);
  expect(A.add(ROWS).subtract(A.scale(3))).toEqual(Matrix.from(ROWS).scale(-1));
  expect(A.scale({ re: 0, im: 1 }).adjoint().get(2, 1)).toEqual({ re: 0, im: -6 });
  expect(A.toArray()).toEqual(ROWS);
  expect(Matrix.diagonal([1, 1])).toEqual(Matrix.identity(2));
  expect(() => A.get(2, 0)).toThrow(failure("INVALID_ARGUMENT", /outside a 2×3/));
  expect(() => Matrix.from([[{ re: 1, im: 1 }]], { dtype: "float64" })).toThrow(failure("INVALID_ARGUMENT"));
});

test("the complex numbers of mathjs are read", () => {
  expect(Matrix.from(matrix([[complex(1, 2), 3]])).data).toEqual(Float64Array.of(1, 2, 3, 0));
});

test("a seed fixes a random matrix", () => {
  expect(Matrix.random(3, 4, { seed: 7 })).toEqual(Matrix.random(3, 4, { seed: 7 }));
  expect(Matrix.random(3, 4, { seed: 7 })).not.toEqual(Matrix.random(3, 4, { seed: 8 }));
});

test("it prints as an aligned, elided table", () => {
  const [heading, ...lines] = inspect(Matrix.random(200, 200, { seed: 1 })).split("\n");
  expect(heading).toMatch(/200×200/);
  expect(lines.length).toBeLessThan(20);
  expect(new Set(lines.map(({ length }) => length)).size).toBe(1);
});
