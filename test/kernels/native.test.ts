import { existsSync } from "node:fs";
import { solve } from "supertile";
import { multiply, rankUpdate, solveLeft } from "supertile/blocks";
import { configure, info, lu, matmul } from "supertile/sync";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { expectSameBits, ORIENTATIONS, run, STRUCTURES, tiled } from "../support/graphs.js";
import { dominant, random } from "../support/inputs.js";
import { adjoint, DTYPES, plus, times } from "../support/plain.js";
import { cli, script } from "../support/processes.js";
import { expectClose, expectSolves } from "../support/ratios.js";

const hasOpenBlas = ["x86_64", "aarch64"].some((cpu) => existsSync(`/usr/lib/${cpu}-linux-gnu/libopenblas.so.0`));
const usual = info().engine;
/** One tile that is large enough for the BLAS, and for its triangles to be halved twice. */
const n = 109;

describe.skipIf(!hasOpenBlas)("the native engine", () => {
  beforeAll(() => configure({ engine: "native" }));
  afterAll(() => configure({ engine: usual }));

  test.each(DTYPES)("multiplies %s in every orientation", (dtype) => {
    const [A, B, C] = [random(45, 37, dtype, 1), random(37, 41, dtype, 2), random(45, 41, dtype, 3)];
    const expected = plus(C, times(A, B));
    const forms = Object.values(ORIENTATIONS);
    for (const [a, b, c] of forms.flatMap((a) => forms.flatMap((b) => forms.map((c) => [a, b, c])))) {
      const stored = (X, { view, plain }) => view(tiled(plain(X), 50, { dtype }));
      const result = stored(C, c);
      run(1, (graph) => multiply(graph, result, stored(A, a), stored(B, b)));
      expectClose(result.toMatrix(), expected);
    }
  });

  test.each(["float64", "complex64"])("takes the dense parts of %s triangles", (dtype) => {
    const [T, B] = [dominant(n, n, dtype), random(n, n, dtype, 2)];
    for (const shape of [STRUCTURES.lower, STRUCTURES.upper]) {
      const [triangle, X, C] = [shape(tiled(T, n)), tiled(B, n), shape(tiled(B, n))];
      run(1, (graph) => {
        solveLeft(graph, triangle, X);
        rankUpdate(graph, C, tiled(B, n), { beta: 0 });
      });
      expectSolves(triangle.toMatrix(), X.toMatrix(), B);
      expectClose(C.toMatrix(), shape(tiled(times(B, adjoint(B)), n)).toMatrix());
    }
    for (const shape of Object.values(STRUCTURES)) {
      const [A, C] = [shape(tiled(random(n, n, dtype), n)), tiled(B, n)];
      run(1, (graph) => multiply(graph, C, A, A.adjoint(), { beta: 0 }));
      expectClose(C.toMatrix(), times(A.toMatrix(), adjoint(A.toMatrix())));
    }
  });

  test("runs on workers and behind promises, with the same bits on any number of threads", async () => {
    const [A, b] = [random(500, 500), random(500, 1)];
    expect(info()).toMatchObject({ engine: "native", blas: expect.stringMatching(/openblas/) });
    expectSameBits(lu(A, { threads: 3 }).U, lu(A, { threads: 1 }).U);
    expectSolves(A, await solve(A, b, { threads: 2 }), b);
  });

  test("does call the BLAS, which sums in another order", () => {
    const A = random(64, 1500);
    const [native, own] = ["native", "simd"].map((engine) => {
      configure({ engine });
      return matmul(A, adjoint(A), { tileSize: 1500 });
    });
    expectClose(native, own, 1500);
    expect(native.data).not.toEqual(own.data);
  });
});

test("it is never chosen unasked, and a missing library gets a message that says what to install", () => {
  const chosen = script('import { info } from "supertile"; console.log(info().engine)', {
    env: { SUPERTILE_ENGINE: "" },
  });
  expect(chosen.stdout).toMatch(/^(wide|fma|simd)/);
  const { status, stderr } = cli(["info"], { env: { SUPERTILE_ENGINE: "native", SUPERTILE_BLAS: "libabsent.so" } });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/found no BLAS \(.*libabsent.*install OpenBLAS/)]);
});
