import { expect, test } from "vitest";
import { cli, folder } from "../support/processes.js";

const FILES = { "A.csv": "1,0\n1,1\n1,2\n", "b.csv": "1\n3\n5\n" };
const command = (...args) => cli(args, { cwd: folder(FILES) });

test("lstsq writes x, and reports the rank", () => {
  const { stdout, stderr } = command("lstsq", "A.csv", "b.csv");
  expect(stdout).toBe("1\n2\n");
  expect(stderr).toMatch(/rank 2.*residual/);
  expect(Number(JSON.parse(command("lstsq", "A.csv", "b.csv", "--json", "--rcond", "0.9").stdout).rank)).toBe(1);
});

test("qr writes its factors", () => {
  const { Q, R, permutation } = JSON.parse(command("qr", "A.csv", "--pivoting", "--json").stdout);
  expect([Q.length, R[0][0], permutation.flat()]).toEqual([3, expect.closeTo(-Math.sqrt(5), 14), [1, 0]]);
});

test("norm takes a kind", () => {
  expect(command("norm", "A.csv", "--kind", "-inf").stdout).toBe("1\n");
  expect(command("norm", "A.csv", "--kind", "big")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"fro"/),
  });
});

test.each(["band-cholesky", "band-lu"])("%s runs on a made-up band", (name) => {
  expect(command("trace", name, "--size", "40", "--tile-size", "4", "-o", "run.html").status).toBe(0);
});
