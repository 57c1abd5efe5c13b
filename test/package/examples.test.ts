import { expect, test } from "vitest";
import { node } from "../support/processes.js";

test("the example of one's own algorithm solves its system", () => {
  const { status, stdout } = node(["examples/own-algorithm.mjs"]);
  const [, tasks, error] = /^(\d+) tasks; largest error (\S+)/.exec(stdout);
  expect([status, tasks]).toEqual([0, "65"]);
  expect(Number(error)).toBeLessThan(1e-12);
});
