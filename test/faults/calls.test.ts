import { cholesky, det, Matrix, matmul, qr, solve } from "supertile";
import { heapUsage } from "supertile/blocks";
import * as sync from "supertile/sync";
import { expect, test } from "vitest";
import { expectSameBits, failure } from "../support/graphs.js";
import { generator, random } from "../support/inputs.js";
import { expectSolves } from "../support/ratios.js";

test("an abort rejects before the event loop turns, stops the work, and leaves the pool usable", async () => {
  const controller = new AbortController();
  const events = [];
  setTimeout(() => {
    setImmediate(() => events.push("turned"));
    controller.abort(new Error("enough"));
  }, 400);
  // Tiles this small would keep the conductor busy for many minutes, and the next call waits for it.
  const long = qr(Matrix.random(1500), { tileSize: 2, signal: controller.signal });
  await long.catch((error) => events.push(error.message));
  expect(events).toEqual(["enough"]);
  const [A, B] = [random(400, 400), random(400, 1)];
  expectSolves(A, await solve(A, B), B);
});

test("an aborted call frees its memory", () => {
  const A = Matrix.random(500);
  sync.qr(A);
  const before = heapUsage().used;
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("enough"));
  expect(() => sync.qr(A, { signal: controller.signal, onProgress })).toThrow("enough");
  expect(heapUsage().used).toBe(before);
});

test("200 concurrent calls of mixed kinds and sizes each have their own outcome", async () => {
  const next = generator(1);
  const KINDS = [
    async (A) => expectSameBits(await solve(A, A.slice(0, A.rows, 0, 2)), sync.solve(A, A.slice(0, A.rows, 0, 2))),
    async (A) => expectSameBits(await matmul(A, A), sync.matmul(A, A)),
    async (A) => expect(await det(A)).toBe(sync.det(A)),
    (A) => expect(cholesky(A)).rejects.toThrow(failure("NOT_SYMMETRIC")),
    (A) => expect(solve(A.scale(0), A)).rejects.toThrow(failure("SINGULAR")),
    async (A, index) => {
      const controller = new AbortController();
      const pending = qr(A, { signal: controller.signal, tileSize: 1 });
      setTimeout(() => controller.abort(index), index);
      if (A.rows > 100) await expect(pending).rejects.toBe(index);
      else await pending.catch((reason) => expect(reason).toBe(index));
    },
  ];
  const sizes = [2, 9, 30, 230, 290];
  const calls = Array.from({ length: 200 }, (_, index) => {
    const n = sizes[Math.floor(next() * sizes.length)];
    return KINDS[index % KINDS.length](Matrix.random(n, n, { seed: index }), index);
  });
  expect(await Promise.all(calls)).toHaveLength(200);
});

test("a call that cannot fit is refused ahead of the queue, with the size that it needs", async () => {
  const controller = new AbortController();
  const long = qr(Matrix.random(1500), { tileSize: 2, signal: controller.signal });
  // Untouched, these 4.3 GiB take no memory.
  await expect(det(Matrix.zeros(24000))).rejects.toThrow(failure("TOO_LARGE", /4\.29 GiB/, { bytes: 8 * 24000 ** 2 }));
  controller.abort("done");
  await expect(long).rejects.toBe("done");
});
