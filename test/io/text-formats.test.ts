import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Matrix } from "supertile";
import { parseMatrix, readMatrix, writeMatrix } from "supertile/io";
import { expect, test } from "vitest";
import { failure } from "../support/graphs.js";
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

test.each([
  ["[[1, 2],\n [3]]", 2, /row 2 has 1 value/],
  ["[[1, 2],\n [3, null]]", 2, /"null"/],
  ["[[1, 2],\n [3,, 4]]", 2, /missing/],
  ["[[1, 2],\n [3, 4]\n", 2, /ends before/],
  ["[[[1]]]", 1, /three deep/],
  ["[1, [2]]", 1, /both/],
  ["[1]\n[2]", 2, /more after/],
])("the JSON %j is refused at line %i", (text, line, message) => {
  expect(() => parseMatrix(text)).toThrow(failure("FORMAT", message, { line }));
});

test.each([
  ['{"data": [1, 2], "shape": [1, 2]}', {}],
  ['{"mathjs": "DenseMatrix", "data": [[1, 2]], "size": [1, 2]}', {}],
  ['{"L": [[3]], "U": [[1, 2]]}', { name: "U" }],
  [market("array real general", "1 2\n0.1+001\n20.0D-1"), {}],
])("%j with %j is a row", (text, options) => {
  expect(parseMatrix(text, options).toArray()).toEqual([[1, 2]]);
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
