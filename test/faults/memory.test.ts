import { lu, solveFactored, TiledMatrix } from "supertile/blocks";
import { expect, onTestFinished, test } from "vitest";
import { expectSameBits, failure, run, tiled } from "../support/graphs.js";
import { random } from "../support/inputs.js";
import { node } from "../support/processes.js";
import { expectSolves } from "../support/ratios.js";

function measure(source) {
  const { status, stdout, stderr } = node(["--expose-gc", "--input-type=module", "-e", source]);
  expect([status, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout);
}

test.each(["supertile", "supertile/sync"])("10,000 calls to %s hold memory flat", (entry) => {
  const { objects, tiles } = measure(`
    import { luFactor, Matrix, solve } from "${entry}";
    import { heapUsage } from "supertile/blocks";
    const [small, large] = [Matrix.random(4), Matrix.random(260)];
    async function calls(count) {
      for (let call = 0; call < count; call++) {
        if (call % 250 === 0) await solve(large, large, { threads: 2 });
        else if (call % 10 === 0) await (await luFactor(small)).solve(small);
        else await solve(small, small);
      }
      gc();
      await new Promise(setImmediate);
      gc();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return [heapUsed + arrayBuffers, heapUsage().peak];
    }
    const [before, after] = [await calls(1000), await calls(10000)];
    console.log(JSON.stringify({ objects: after[0] - before[0], tiles: after[1] - before[1] }));`);
  expect(tiles).toBe(0);
  expect(objects).toBeLessThan(3e6);
});

test.each(["supertile", "supertile/sync"])(
  "an idle pool of %s ends its threads, and gives its memory back",
  (entry) => {
    const { started, running, freed } = measure(`
    const wait = setTimeout;
    globalThis.setTimeout = (action, delay) => wait(action, delay >= 10000 ? 100 : delay);
    let [started, running] = [0, 0];
    process.on("worker", (worker) => {
      started++, running++;
      worker.on("exit", () => running--);
    });
    const { Matrix, matmul } = await import("${entry}");
    const resident = () => (gc(), process.memoryUsage.rss());
    const product = await matmul(Matrix.random(5000, 1), Matrix.random(1, 5000), { threads: 2 });
    const busy = resident();
    for (let turn = 0; turn < 100 && (running > 0 || busy - resident() < 150e6); turn++) {
      await new Promise((resolve) => wait(resolve, 100));
    }
    console.log(JSON.stringify({ started, running, freed: busy - resident(), rows: product.rows }));`);
    expect([started, running]).toEqual([1, 0]);
    expect(freed).toBeGreaterThan(150e6);
  },
);

test("an idle pool leaves its workers asleep in their event loops", () => {
  const { active } = measure(`
    import { Matrix, matmul } from "supertile/sync";
    let worker;
    process.on("worker", (started) => (worker = started));
    matmul(Matrix.random(400), Matrix.random(400), { threads: 2 });
    let active = 1;
    for (let turn = 0; turn < 50 && !(active < 0.01); turn++) {
      const before = worker?.performance.eventLoopUtilization();
      await new Promise((resolve) => setTimeout(resolve, 100));
      if (before?.idle) active = worker.performance.eventLoopUtilization(before).utilization;
    }
    console.log(JSON.stringify({ active }));`);
  expect(active).toBeLessThan(0.01);
});

test("matrices that lie above the 2 GiB address are handled like any other", () => {
  const [A, B] = [random(200, 200, "complex64"), random(200, 3, "complex64")];
  const solution = (options, pivoting) => {
    const X = tiled(B, 48, options);
    run(2, (graph) => solveFactored(graph, lu(graph, tiled(A, 48, options), { pivoting }), X));
    return X.toMatrix();
  };
  const filler = TiledMatrix.zeros(270_000, 1000, { tileSize: 1000 });
  onTestFinished(() => filler.dispose());
  for (const pivoting of ["partial", "incremental"]) {
    expectSolves(A, solution({}, pivoting), B);
    expectSameBits(solution({ layout: "column-major" }, pivoting), solution({}, pivoting));
  }
});

test("a view of a disposed matrix never reads the one that took its place", () => {
  const A = TiledMatrix.from(random(8, 8), { tileSize: 4, layout: "column-major" });
  const [tile, window] = [A.tile(0, 0), A.window(1, 1, 5, 5)];
  A.dispose();
  tiled(random(8, 8, "float64", 2), 4);
  for (const use of [() => tile.toMatrix(), () => window.setSubmatrix(0, 0, [[1]]), () => A.array()]) {
    expect(use).toThrow(failure("INVALID_ARGUMENT", /disposed/));
  }
});
