import { expect, test } from "vitest";
import { cli, folder } from "../support/processes.js";

const FILES = { "A.csv": "2,1\n0,-3\n", "B.csv": "2\n", "C.csv": "5\n-1\n", "three.csv": "3\n" };

function printed(command) {
  const { status, stdout, stderr } = cli([...command.split(" "), "--json"], { cwd: folder(FILES) });
  expect(status, stderr).toBe(0);
  expect(Number(/residual (\S+)/.exec(stderr)[1])).toBeLessThan(1e-14);
  return JSON.parse(stdout);
}

test("schur moves the chosen eigenvalues first, and gives their condition", () => {
  const { T, ...rest } = printed("schur A.csv --select left --condition");
  expect([T[0][0], T[1][0], T[1][1]]).toEqual([-3, 0, 2]);
  expect(Object.keys(rest)).toEqual(["Z", "values", "selected", "cluster", "subspace"]);
});

test("eig gives values and vectors", () => {
  expect(Object.keys(printed("eig A.csv --left"))).toEqual(["values", "vectors", "leftVectors"]);
});

test("sylvester and lyapunov solve, or exit with 1", () => {
  expect(printed("sylvester A.csv B.csv C.csv")).toEqual([[1], [1]]);
  expect(printed("lyapunov B.csv three.csv")).toEqual([[0.75]]);
  const singular = cli("sylvester A.csv three.csv C.csv".split(" "), { cwd: folder(FILES) });
  expect(singular).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(/SINGULAR/) });
});
