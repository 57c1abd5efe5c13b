import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, ROOT, script } from "../support/processes.js";

test.each([
  ["supertile/sync", "worker exit"],
  ["supertile/sync", "worker trap"],
  ["supertile", "worker exit"],
  ["supertile", "conductor exit"],
])("in %s, a %s fails that call alone, and the pool is whole again", (entry, fault) => {
  const source = `
    import { writeFileSync } from "node:fs";
    import { Matrix, matmul } from "${entry}";
    const A = Matrix.random(400, 400, { seed: 1 });
    const bits = (M) => Buffer.from(M.data.buffer).toString("hex");
    const [input, expected] = [bits(A), bits(await matmul(A, A, { threads: 1 }))];
    const workers = new Set();
    const onTrace = ({ tasks }) => tasks.forEach(({ worker }) => workers.add(worker));
    const call = async () => bits(await matmul(A, A, { threads: 3, onTrace })) === expected || "wrong";

    // Threads take a while to start, and a call does not wait for them.
    writeFileSync(process.env.FAULT, "${fault}");
    let first = true;
    while (first === true) first = await call().catch((error) => error.code);
    workers.clear();
    let next = true;
    while (next === true && workers.size < 3) next = await call();
    console.log(JSON.stringify({ first, next, intact: bits(A) === input }));`;
  const env = {
    FAULT: join(folder(), "fault"),
    NODE_OPTIONS: `--require "${join(ROOT, "test/faults/worker-hook.cjs")}"`,
  };
  const { status, stdout } = script(source, { env });
  expect([status, stdout]).toEqual([0, '{"first":"WORKER_FAILED","next":true,"intact":true}\n']);
});
