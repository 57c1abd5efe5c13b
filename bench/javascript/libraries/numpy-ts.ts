import { Matrix } from "supertile";
import type { Foreign, Library } from "../library.js";

const unwrap = (value: Foreign): Matrix => Matrix.from(typeof value === "number" ? [value] : value.toArray());
const partsOf = (result: Foreign): Foreign[] => (Array.isArray(result) ? result : [result]);

export function adapt(np: Foreign): Library {
  // Once its default heap is full, it falls back on slower code.
  np.configureWasm({ maxMemory: 2 ** 31 - 2 ** 16 });
  const { linalg } = np;
  return {
    wrap: (A) => np.array(A.cols === 1 ? [...A.data] : A.toArray()),
    unwrap,
    free: (result) => {
      for (const part of partsOf(result)) part.dispose?.();
    },
    methods: {
      matmul: { run: ({ A, B }) => linalg.matmul(A, B) },
      solve: { run: ({ A, b }) => linalg.solve(A, b) },
      inv: { run: ({ A }) => linalg.inv(A) },
      det: { run: ({ A }) => linalg.det(A) },
      cholesky: { run: ({ A }) => linalg.cholesky(A) },
      qr: { run: ({ A }) => Object.values(linalg.qr(A)) },
      lstsq: { run: ({ A, b }) => Object.values(linalg.lstsq(A, b)), read: ([x]) => [unwrap(x)] },
      pinv: { run: ({ A }) => linalg.pinv(A) },
      eigh: { run: ({ A }) => Object.values(linalg.eigh(A)) },
      svd: { run: ({ A }) => Object.values(linalg.svd(A, false)) },
      eig: { run: ({ A }) => Object.values(linalg.eig(A)) },
    },
  };
}
