import { Matrix } from "supertile";
import { unpermuted } from "../../everyday/problems.js";
import type { Foreign, Library } from "../library.js";

const unwrap = (value: Foreign): Matrix => Matrix.from(typeof value === "number" ? [value] : value);

/** The real and imaginary parts of a pair's vectors stand in neighbouring columns. */
function complexEigensystem({ realEigenvalues: re, imaginaryEigenvalues: im, eigenvectorMatrix }: Foreign): Matrix[] {
  const rows = eigenvectorMatrix.to2DArray().map((row: number[]) =>
    row.map((entry, j) => {
      if (im[j] === 0) return { re: entry, im: 0 };
      return im[j] > 0 ? { re: entry, im: row[j + 1] } : { re: row[j - 1], im: -entry };
    }),
  );
  return [re.map((part: number, j: number) => ({ re: part, im: im[j] })), rows].map(unwrap);
}

export function adapt(ml: Foreign): Library {
  return {
    wrap: (A) => new ml.Matrix(A.toArray()),
    unwrap,
    methods: {
      matmul: { run: ({ A, B }) => A.mmul(B) },
      solve: { run: ({ A, b }) => ml.solve(A, b) },
      inv: { run: ({ A }) => ml.inverse(A) },
      det: { run: ({ A }) => ml.determinant(A) },
      cholesky: { run: ({ A }) => new ml.CHO(A).lowerTriangularMatrix },
      lu: {
        run: ({ A }) => {
          const factors = new ml.LU(A);
          return [factors.lowerTriangularMatrix, factors.upperTriangularMatrix, factors.pivotPermutationVector];
        },
        read: ([L, U, permutation]) => [unpermuted(unwrap(L), permutation), unwrap(U)],
      },
      qr: {
        run: ({ A }) => {
          const factors = new ml.QR(A);
          return [factors.orthogonalMatrix, factors.upperTriangularMatrix];
        },
      },
      lstsq: { run: ({ A, b }) => ml.solve(A, b) },
      pinv: { run: ({ A }) => ml.pseudoInverse(A) },
      eigh: {
        run: ({ A }) => new ml.EVD(A, { assumeSymmetric: true }),
        read: (system) => [system.realEigenvalues, system.eigenvectorMatrix].map(unwrap),
      },
      svd: {
        run: ({ A }) => new ml.SVD(A),
        read: (svd) => [svd.leftSingularVectors, svd.diagonal, svd.rightSingularVectors.transpose()].map(unwrap),
      },
      eig: { run: ({ A }) => new ml.EVD(A), read: complexEigensystem },
    },
  };
}
