import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { Matrix } from "supertile";
import { formatMatrix, parseMatrix, readMatrix, streamMatrix, writeMatrix } from "supertile/io";
import { expect, test } from "vitest";
import { failure } from "../support/graphs.js";
import { folder } from "../support/processes.js";

const npyClaiming = (shape) => {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': ${shape}}`.padEnd(118);
  return Buffer.from(`\x93NUMPY\x01\0\x76\0${header}`, "latin1");
};
/** 256 MiB of `text` after `head`. */
const bomb = (head, text) => Buffer.concat([gzipSync(head), ...Array(256).fill(gzipSync(Buffer.alloc(2 ** 20, text)))]);

test("a header beyond the limit is refused", () => {
  const huge = npyClaiming("(100000, 100000)");
  for (const bytes of [huge, gzipSync(huge), zipSync({ "A.npy": huge })])
    expect(() => parseMatrix(bytes)).toThrow(failure("TOO_LARGE", /limit is 4.00 GiB/, { bytes: 8e10 }));
});

test.each(["csv", "json", "mtx", "npy", "npz"])("maxBytes bounds %s", (format) => {
  const contents = formatMatrix(Matrix.zeros(30), format);
  expect(parseMatrix(contents, { maxBytes: 7200 }).rows).toBe(30);
  expect(() => parseMatrix(contents, { maxBytes: 7199 })).toThrow(failure("TOO_LARGE"));
});

test("a compression bomb is refused", () => {
  for (const bytes of [bomb("0\n", "0\n"), bomb("%%MatrixMarket matrix array real general\n9000 9000\n", " ")])
    expect(() => parseMatrix(bytes)).toThrow(failure("TOO_LARGE", /bomb/));
  const padded = Buffer.concat([npyClaiming("(1, 1)"), Buffer.alloc(2 ** 22)]);
  for (const bytes of [gzipSync(padded), zipSync({ "A.npy": padded })])
    expect(() => parseMatrix(bytes)).toThrow(failure("FORMAT", /more data/));
});

test("a matrix that packs as well as a bomb is read, when its header accounts for it", () => {
  expect(parseMatrix(gzipSync(formatMatrix(Matrix.zeros(2300), "npy"))).rows).toBe(2300);
});

test("gzip may have several members", () => {
  expect(parseMatrix(Buffer.concat([gzipSync("1,2\n3"), gzipSync(",4\n")])).data).toEqual(Float64Array.of(1, 3, 2, 4));
});

test("a stream has no size limit, and gets the mirror images", async () => {
  const file = new Blob(["%%MatrixMarket matrix coordinate real skew-symmetric\n3000000 3000000 1\n3000000 1 5\n"]);
  const seen = [];
  await streamMatrix(file, (shape) => {
    seen.push(shape);
    return {
      block: () => seen.push("block"),
      entries: ({ rows, cols, values }) => seen.push([...rows, ...cols, ...values]),
    };
  });
  expect(seen).toEqual([{ rows: 3e6, cols: 3e6, dtype: "float64" }, [2999999, 0, 0, 2999999, 5, -5]]);
});

test("a stream's blocks are bounded, and cover the matrix once", async () => {
  const A = Matrix.random(400, 300, { seed: 1 });
  const [copy, sizes] = [new Float64Array(A.data.length), []];
  const block = (row, col, { rows, data }) => {
    sizes.push(data.length);
    for (const [at, value] of data.entries()) copy[row + (at % rows) + (col + Math.floor(at / rows)) * 400] += value;
  };
  await streamMatrix(new Blob([formatMatrix(A, "npy")]), () => ({ block }));
  expect(Math.max(...sizes)).toBeLessThanOrEqual(2 ** 16);
  expect(copy.every((value, at) => value === A.data[at])).toBe(true);
});

test("a write that fails or is aborted leaves the earlier file, and no other", async () => {
  const cwd = folder({ "A.mtx": "earlier" });
  const [path, A] = [join(cwd, "A.mtx"), Matrix.random(500, 500, { seed: 1 })];
  await expect(writeMatrix(path, A, { symmetry: "symmetric" })).rejects.toThrow(
    failure("INVALID_ARGUMENT", /row 1, column 0/),
  );
  await expect(writeMatrix(path, A, { signal: AbortSignal.timeout(5) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  await expect(readMatrix(path, { signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
  expect([readdirSync(cwd), readFileSync(path, "utf8")]).toEqual([["A.mtx"], "earlier"]);
});

test("a write follows a link, keeps permissions, and reads its input at once", async () => {
  const cwd = folder({ "A.csv": "earlier" });
  const [path, link, values] = [join(cwd, "A.csv"), join(cwd, "link.csv"), Float64Array.of(1, 2)];
  chmodSync(path, 0o600);
  symlinkSync(path, link);
  const writing = writeMatrix(link, values);
  values.fill(0);
  await writing;
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    "1\n2\n",
    0o600,
    true,
  ]);
});
