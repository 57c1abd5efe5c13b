import { expect, test } from "vitest";
import { cli, folder } from "../support/processes.js";

const FILES = { "A.csv": "1,2\n2,2\n", "S.csv": "4,2\n2,5\n", "singular.csv": "1,2\n2,4\n", "row.csv": "1,2,3\n" };

test.each([
  [
    "inv A.csv --method gauss-jordan",
    [
      [-1, 1],
      [1, -0.5],
    ],
    /^inverted 2×2 .*residual \d/,
  ],
  [
    "inv S.csv --method one-sweep --triangle lower",
    [
      [0.3125, -0.125],
      [-0.125, 0.25],
    ],
    /residual \d/,
  ],
  ["det A.csv", [[-2]], /^factored/],
  ["det A.csv --log", { sign: [[-1]], logAbs: [[Math.LN2]] }, /^factored/],
  [
    "lu A.csv",
    {
      L: [
        [1, 0],
        [0.5, 1],
      ],
      U: [
        [2, 2],
        [0, 1],
      ],
      permutation: [[1], [0]],
    },
    /residual (0\.0e\+0|.*e-1\d)/,
  ],
  [
    "cholesky S.csv",
    [
      [2, 0],
      [1, 2],
    ],
    /residual (0\.0e\+0|.*e-1\d)/,
  ],
  [
    "matmul A.csv S.csv",
    [
      [8, 12],
      [12, 14],
    ],
    /^multiplied/,
  ],
])("%s", (command, result, summary) => {
  const { status, stdout, stderr } = cli([...command.split(" "), "--json"], { cwd: folder(FILES) });
  expect([status, JSON.parse(stdout), stderr]).toEqual([0, result, expect.stringMatching(summary)]);
});

test.each([
  ["inv singular.csv", 1, /SINGULAR/],
  ["cholesky A.csv", 1, /NOT_POSITIVE_DEFINITE/],
  ["matmul A.csv row.csv", 2, /2×2 by 1×3/],
  ["graph lu --tiles 2 --variant bordered", 2, /no bordered variant/],
])("%s exits with %i", (command, status, message) => {
  expect(cli(command.split(" "), { cwd: folder(FILES) })).toEqual({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
