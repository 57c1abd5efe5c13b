import { Matrix } from "supertile";
import { unpermuted } from "../../everyday/problems.js";
import type { Foreign, Library, Method } from "../library.js";

const unwrap = (value: Foreign): Matrix =>
  Matrix.from({ shape: value.ndim > 0 ? value.shape : [1], data: value.ref.dataSync() });

export async function adapt({ init, defaultDevice, jit, lax, numpy: np, tree }: Foreign): Promise<Library> {
  await init("wasm");
  defaultDevice("wasm");
  /** Arrays are lazy, so the time includes reading them; and a call consumes a reference to each input. */
  const method = (compute: (inputs: Foreign) => Foreign, read?: Method["read"]): Method => {
    const run = (inputs: Foreign): Foreign => {
      const result = compute(tree.ref(inputs));
      for (const part of tree.leaves(result)) part.ref.dataSync();
      return result;
    };
    return { run, read };
  };
  const splitLu = ([packed, , permutation]: Foreign): Matrix[] => {
    const [L, U] = [np.tril(packed.ref, -1), np.triu(packed.ref)].map(unwrap);
    return [unpermuted(L.add(Matrix.identity(L.rows)), permutation.ref.dataSync()), U];
  };
  return {
    wrap: (A) => np.array(A.transpose().data, { shape: A.cols === 1 ? [A.rows] : [A.rows, A.cols], dtype: np.float64 }),
    unwrap,
    free: (result) => tree.dispose(result),
    methods: {
      matmul: method(jit(({ A, B }: Foreign) => np.matmul(A, B))),
      // Its compiler refuses the functions that solve triangular systems.
      solve: method(({ A, b }) => np.linalg.solve(A, b)),
      inv: method(({ A }) => np.linalg.inv(A)),
      det: method(jit(({ A }: Foreign) => np.linalg.det(A))),
      cholesky: method(({ A }) => lax.linalg.cholesky(A)),
      lu: method(({ A }) => lax.linalg.lu(A), splitLu),
      lstsq: method(({ A, b }) => np.linalg.lstsq(A, b.reshape([-1, 1]))),
      eigh: method(({ A }) => np.linalg.eigh(A)),
      svd: method(({ A }) => np.linalg.svd(A, { fullMatrices: false })),
    },
  };
}
