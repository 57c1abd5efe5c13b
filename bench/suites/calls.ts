// Everyday calls against SciPy's.
import { cholesky, qr, solve } from "supertile/sync";
import { general, positive, scaledResidual, times } from "../problems.js";
import { compareWithScipy, type WholeCall } from "../scipy/compare.js";
import type { Settings } from "../suite.js";

const calls: readonly WholeCall[] = [
  {
    name: "solve",
    size: 4000,
    inputs: (n) => ({ A: general(n, n), b: general(n, 1) }),
    ours: ({ A, b }, options) => {
      const x = solve(A, b, options);
      return () => scaledResidual(A, x, b);
    },
    scipy: "scipy.linalg.solve(A, b)",
  },
  {
    name: "cholesky",
    size: 4000,
    inputs: (n) => ({ A: positive(n), x: general(n, 1) }),
    ours: ({ A, x }, options) => {
      const L = cholesky(A, options);
      return () => scaledResidual(A, x, times(L, times(L.adjoint(), x)));
    },
    scipy: "scipy.linalg.cholesky(A, lower=True)",
  },
  {
    name: "qr",
    size: 4000,
    inputs: (n) => ({ A: general(n, n), x: general(n, 1) }),
    ours: ({ A, x }, options) => {
      const { Q, R } = qr(A, options);
      return () => scaledResidual(A, x, times(Q, times(R, x)));
    },
    scipy: 'scipy.linalg.qr(A, mode="economic")',
  },
];

export function run(settings: Settings): Promise<void> {
  return compareWithScipy(calls, settings);
}
