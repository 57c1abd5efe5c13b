import { expect, test } from "vitest";
import { cli, folder } from "../support/processes.js";

const FILES = { "S.csv": "1,3,4\n3,2,0\n4,0,2\n", "wide.csv": "3,4,0\n1,2,5\n" };
const command = (line) => cli(line.split(" "), { cwd: folder(FILES) });

test.each([
  ["hessenberg S.csv --variant two-stage", ["H", "Q"]],
  ["tridiagonalize S.csv --triangle upper", ["d", "e", "Q"]],
  ["bidiagonalize wide.csv --full", ["d", "e", "U", "V"]],
])("%s gives %j and a small residual", (line, names) => {
  const { status, stdout, stderr } = command(`${line} --json`);
  expect(status, stderr).toBe(0);
  expect(Object.keys(JSON.parse(stdout))).toEqual(names);
  expect(Number(/residual (\S+)/.exec(stderr)[1])).toBeLessThan(1e-14);
});

test("--no-vectors gives the diagonals alone", () => {
  const { d, e, ...rest } = JSON.parse(command("tridiagonalize S.csv --no-vectors --json").stdout);
  expect([d[0], e[0], rest]).toEqual([[1], [-5], {}]);
});

test("a matrix of the wrong shape exits with 2", () => {
  expect(command("hessenberg wide.csv")).toMatchObject({ status: 2, stderr: expect.stringMatching(/square/) });
});
