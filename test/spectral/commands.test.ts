import { expect, test } from "vitest";
import { cli, folder } from "../support/processes.js";

const FILES = { "A.csv": "2,1\n1,2\n", "B.csv": "4,0\n0,4\n", "R.csv": "1,2\n2,4\n0,0\n" };
const near = (values) => values.map((value) => expect.closeTo(value, 12));

function command(line) {
  const { status, stdout, stderr } = cli([...line.split(" "), "--json"], { cwd: folder(FILES) });
  expect([status, Number(/residual (\S+)/.exec(stderr)?.[1] ?? 0) < 1e-14], stderr).toEqual([0, true]);
  return JSON.parse(stdout);
}

test("eigh solves standard and generalized problems", () => {
  expect(command("eigh A.csv --no-vectors --index 1,1").flat()).toEqual([3]);
  const { values, vectors } = command("eigh A.csv B.csv --type 2 --interval=-inf,5 --method qr");
  expect([values.flat(), vectors.flat()]).toEqual([[4], near([Math.SQRT1_2 / 2, -Math.SQRT1_2 / 2])]);
});

test("svd, and the commands that follow from it", () => {
  const { U, s, V } = command("svd R.csv --full");
  expect([U[0].length, s.flat(), V.length]).toEqual([3, near([5, 0]), 2]);
  expect(command("rank R.csv --rtol 1e-8")).toEqual([[1]]);
  expect(command("pinv R.csv")[0]).toEqual(near([0.04, 0.08, 0]));
  expect(command("null-space R.csv").flat()).toEqual(near([2 / Math.sqrt(5), -1 / Math.sqrt(5)]));
  expect(command("cond A.csv")).toEqual([near([3])]);
});

test("a subset that is not a pair is bad usage", () => {
  const { status, stderr } = cli(["eigh", "A.csv", "--index", "1"], { cwd: folder(FILES) });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/two numbers/)]);
});
