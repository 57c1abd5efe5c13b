import { Matrix } from "supertile";
import type { Foreign, Library } from "../library.js";

function unwrap(value: Foreign): Matrix {
  if (typeof value === "number") return Matrix.from([value]);
  const entryAt = (i: number, j: number): Foreign => {
    const entry = value.get(i, j);
    return typeof entry === "number" ? entry : { re: entry.real(), im: entry.imag() };
  };
  return Matrix.from(
    Array.from({ length: value.rows() }, (_, i) => Array.from({ length: value.cols() }, (_, j) => entryAt(i, j))),
  );
}

export async function adapt({ default: eig }: Foreign): Promise<Library> {
  await eig.ready;
  const { Decompositions, Solvers, GC } = eig;
  const eigenSolve = {
    run: ({ A }: Foreign) => Solvers.eigenSolve(A, true),
    read: ({ eigenvalues, eigenvectors }: Foreign) => [eigenvalues, eigenvectors].map(unwrap),
  };
  return {
    wrap: (A) => {
      const matrix = new eig.Matrix(A.toArray());
      GC.pushException(matrix);
      return matrix;
    },
    unwrap,
    free: () => GC.flush(),
    methods: {
      matmul: { run: ({ A, B }) => A.matMul(B) },
      // It has no dense solver.
      solve: { run: ({ A, b }) => A.inverse().matMul(b) },
      inv: { run: ({ A }) => A.inverse() },
      det: { run: ({ A }) => A.det() },
      cholesky: { run: ({ A }) => Decompositions.cholesky(A).L },
      // With complete pivoting, which is all that it has. L's diagonal is left out.
      lu: {
        run: ({ A }) => Decompositions.lu(A),
        read: ({ P, L, U, Q }) =>
          [P.transpose(), L.matAdd(eig.Matrix.identity(L.rows(), L.cols())), U, Q.transpose()].map(unwrap),
      },
      qr: { run: ({ A }) => Decompositions.qr(A), read: ({ Q, R }) => [Q, R].map(unwrap) },
      eigh: eigenSolve,
      svd: { run: ({ A }) => Decompositions.svd(A, true), read: ({ U, sv, V }) => [U, sv, V.transpose()].map(unwrap) },
      eig: eigenSolve,
    },
  };
}
