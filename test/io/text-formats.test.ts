import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { Matrix } from "supertile";
import { formatMatrix, parseMatrix, readMatrix, writeMatrix } from "supertile/io";
import { expect, test } from "vitest";
import { expectSameBits, failure } from "../support/graphs.js";
import { folder } from "../support/processes.js";

const market = (header, body) => `%%MatrixMarket matrix ${header}\n% a comment\n${body}\n`;

test.each([
  [
    market("array real general", "2 2\n1\n3\n2\n4D0"),
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    market("array integer skew-symmetric", "2 2\n5"),
    [
      [0, -5],
      [5, 0],
    ],
  ],
  [
    market("coordinate pattern symmetric", "2 2 1\n2 1"),
    [
      [0, 1],
      [1, 0],
    ],
  ],
  [
    market("coordinate complex hermitian", "2 2 1\n2 1 1 2"),
    Matrix.from([
      [0, { re: 1, im: -2 }],
      [{ re: 1, im: 2 }, 0],
    ]).toArray(),
  ],
  [
    "\uFEFF1, 2\r\n\r\n3,\u22124\r\n",
    [
      [1, 2],
      [3, -4],
    ],
  ],
])("%j is read", (text, rows) => {
  expect(parseMatrix(Buffer.from(text)).toArray()).toEqual(rows);
});

test.each([
  ["1,2\n3\n", 2],
  ["1,2\n3,\n", 2],
  ["1,2\n3,4\n5,x\n", 3],
  [market("coordinate real general", "2 2 2\n1 1 1"), 4],
  [market("coordinate real general", "2 2 1\n3 1 1"), 4],
  [market("array real general", "1 1\n1\n2"), 5],
  [market("array real triangular", "1 1\n1"), 1],
])("%j is refused at line %i", (text, line) => {
  expect(() => parseMatrix(text)).toThrow(failure("FORMAT", /line/, { line }));
});

test("a size beyond the limit is refused before it is allocated", () => {
  expect(() => parseMatrix(market("coordinate real general", "1000000 1000000 0"))).toThrow(failure("TOO_LARGE"));
});

test.each(["csv", "mtx"])("%s keeps every bit", (format) => {
  const property = fc.property(
    fc.constantFrom("float64", "complex128"),
    fc.float64Array({ minLength: 12, maxLength: 12, noNaN: true }),
    (dtype, data) => {
      const A = Matrix.from({ rows: 3, cols: dtype === "float64" ? 4 : 2, dtype, data });
      expectSameBits(parseMatrix(formatMatrix(A, format)), A);
    },
  );
  fc.assert(property, { seed: 1 });
});

test("files are written by their extension, and a failure keeps the earlier one", async () => {
  const path = folder();
  await writeMatrix(join(path, "A.mtx"), [[1, 2]]);
  await expect(writeMatrix(join(path, "A.mtx"), [[1], [2, 3]])).rejects.toThrow(failure("SHAPE"));
  expect(readdirSync(path)).toEqual(["A.mtx"]);
  expect(readFileSync(join(path, "A.mtx"), "utf8")).toMatch(/^%%MatrixMarket/);
  expect((await readMatrix(join(path, "A.mtx"))).toArray()).toEqual([[1, 2]]);
  await expect(readMatrix(join(path, "B.mtx"))).rejects.toThrow(failure("INVALID_ARGUMENT", /B\.mtx: no such file/));
});
