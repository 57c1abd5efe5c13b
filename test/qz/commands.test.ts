import { expect, test } from "vitest";
import { cli, folder } from "../support/processes.js";

const FILES = { "A.csv": "2,1\n0,-3\n", "B.csv": "0,1\n0,2\n" };
const command = (line) => cli(line.split(" "), { cwd: folder(FILES) });

function succeeds(line) {
  const { status, stdout, stderr } = command(line);
  expect(status, stderr).toBe(0);
  expect(Number(/residual (\S+)/.exec(stderr)[1])).toBeLessThan(1e-14);
  return stdout;
}

test("qz moves the chosen eigenvalues first, and gives their condition", () => {
  const { S, T, ...rest } = JSON.parse(succeeds("qz A.csv B.csv --select left --condition --json"));
  expect([S[0][0] / T[0][0], T[1][1]]).toEqual([expect.closeTo(-1.5, 14), 0]);
  expect(Object.keys(rest).join(" ")).toBe("Q Z alpha beta values selected cluster subspace projections separations");
});

test("eig takes a second matrix", () => {
  expect(succeeds("eig A.csv B.csv --left")).toMatch(/Infinity.*-1\.5.*leftVectors.*beta/s);
});

test("a singular pencil exits with 1", () => {
  expect(command("qz B.csv B.csv")).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/pencil is singular/),
  });
});
