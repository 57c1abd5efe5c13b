import { cholesky, det, lu, Matrix, matmul, qr, slogdet } from "supertile/sync";
import { describe, expect, test } from "vitest";
import { expectSameBits, failure } from "../support/graphs.js";
import { extremeScales, hardMatrices, positive, random } from "../support/inputs.js";
import { adjoint, at, build, cast, DTYPES, identity, scaled, times, triangle } from "../support/plain.js";
import { expectClose, expectFactors, expectOrthonormal } from "../support/ratios.js";

const shape = ({ rows, cols }) => `${rows}×${cols}`;

describe.each(DTYPES)("%s", (dtype) => {
  test.each(hardMatrices(23, dtype))("lu and qr factor $name", ({ A }) => {
    for (const tileSize of [5, 23]) {
      const { L, U, permutation } = lu(A, { tileSize });
      expectFactors(
        build(23, 23, (i, j) => at(A, permutation[i], j), dtype),
        [triangle(L, "unit-lower"), triangle(U, "upper")],
      );
      const { Q, R } = qr(A, { tileSize });
      expectOrthonormal(Q);
      expectFactors(A, [Q, triangle(R, "upper")]);
    }
  });

  test.each([1, ...extremeScales(dtype)])("cholesky gives a lower triangle, at scale %d", (scale) => {
    const A = cast(scaled(positive(27, dtype), scale), dtype);
    const L = cholesky(A, { tileSize: 8 });
    expectSameBits(L, triangle(L, "lower"));
    expectFactors(A, [L, adjoint(L)]);
  });

  test("matmul keeps the type", () => {
    const [A, B] = [random(9, 30, dtype), random(30, 7, dtype, 2)];
    expect(matmul(A, B).dtype).toBe(dtype);
    expectClose(matmul(A, B), times(A, B));
  });
});

test.each([
  [5, 3, "thin", "5×3", "3×3"],
  [5, 3, "full", "5×5", "5×3"],
  [3, 5, "thin", "3×3", "3×5"],
  [0, 2, "thin", "0×0", "0×2"],
  [2, 0, "full", "2×2", "2×0"],
])("qr of %i×%i in mode %s gives %s and %s", (rows, cols, mode, ...shapes) => {
  const A = random(rows, cols);
  const { Q, R } = qr(A, { mode });
  expect([Q, R].map(shape)).toEqual(shapes);
  expectOrthonormal(Q);
  expectFactors(A, [Q, R]);
  expect(qr(A, { mode: "r" })).toEqual({ R: qr(A).R });
});

test("a zero leading entry does not trouble qr", () => {
  const A = Matrix.from([
    [0, 2, 2],
    [1, 1, 1],
    [0, 1, 2],
  ]);
  expectFactors(A, Object.values(qr(A)));
});

test("cholesky refuses triangles that differ in the fourth digit, unless told to read one", () => {
  const A = [
    [4, 2.001],
    [2, 5],
  ];
  expect(() => cholesky(A)).toThrow(failure("NOT_SYMMETRIC", /row 1, column 0/));
  expect(cholesky(A, { triangle: "lower" }).toArray()).toEqual([
    [2, 0],
    [1, 2],
  ]);
});

test("matmul takes vectors on either side, and promotes", () => {
  const A = [
    [1, 2],
    [3, 4],
  ];
  expect(matmul(A, [1, 1])).toEqual(Float64Array.of(3, 7));
  expect(matmul([1, 1], A)).toEqual(Float64Array.of(4, 6));
  expect(matmul(A, [{ re: 0, im: 1 }, 1])).toEqual([
    { re: 2, im: 1 },
    { re: 4, im: 3 },
  ]);
  expect(matmul(Matrix.zeros(2, 0), Matrix.zeros(0, 1)).toArray()).toEqual([[0], [0]]);
  expect(() => matmul(A, [1, 2, 3])).toThrow(failure("SHAPE", /2×2 by 3×1/));
});

test("determinants have the right sign, and slogdet any range", () => {
  expect(
    det([
      [1, 2],
      [3, 4],
    ]),
  ).toBeCloseTo(-2, 14);
  expect(
    det([
      [1, 2],
      [2, 4],
    ]),
  ).toBe(0);
  expect(det([])).toBe(1);
  expect(
    det([
      [0, { re: 0, im: 2 }],
      [3, 0],
    ]),
  ).toEqual({ re: 0, im: -6 });
  const cycle = build(10, 10, (i, j) => (j === (i + 1) % 10 ? 1e200 : 0), "float64");
  expect(det(cycle, { tileSize: 3 })).toBe(Number.NEGATIVE_INFINITY);
  expect(slogdet(cycle, { tileSize: 3 })).toEqual({ sign: -1, logAbs: expect.closeTo(2000 * Math.LN10, 9) });
  expect(slogdet(identity(4))).toEqual({ sign: 1, logAbs: 0 });
  expect(slogdet([[0]])).toEqual({ sign: 0, logAbs: Number.NEGATIVE_INFINITY });
});
