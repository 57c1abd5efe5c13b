// These run when BUN and DENO name the programs, as they do in CI.
import { expect, test } from "vitest";
import { spawn } from "../support/processes.js";

test.for([
  ["BUN", []],
  ["DENO", ["run", "--allow-all"]],
])("%s solves on two threads, and exits", ([name, args], { skip }) => {
  skip(!process.env[name]);
  const { status, stdout } = spawn(process.env[name], [...args, "test/package/smoke.mjs"], {
    env: { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" },
  });
  expect([status, stdout]).toEqual([0, "right on 2 threads\nright on 2 threads\n"]);
});
