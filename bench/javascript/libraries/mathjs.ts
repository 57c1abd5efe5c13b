import { Matrix } from "supertile";
import type { Foreign, Library, Method } from "../library.js";

const unwrap = (value: Foreign): Matrix => Matrix.from(typeof value === "number" ? [value] : value);

export function adapt(math: Foreign): Library {
  const eigs: Method = {
    run: ({ A }) => math.eigs(A).eigenvectors,
    read: (pairs) => [
      unwrap(pairs.map(({ value }: Foreign) => value)),
      unwrap(pairs.map(({ vector }: Foreign) => vector.toArray())).transpose(),
    ],
  };
  return {
    // Naming the type of the entries lets it skip a dispatch on each.
    wrap: (A) => math.matrix(A.toArray(), "dense", "number"),
    unwrap,
    methods: {
      matmul: { run: ({ A, B }) => math.multiply(A, B) },
      solve: { run: ({ A, b }) => math.lusolve(A, b) },
      inv: { run: ({ A }) => math.inv(A) },
      det: { run: ({ A }) => math.det(A) },
      lu: {
        run: ({ A }) => math.lup(A),
        read: ({ L, U, p }) => {
          const rows = L.toArray();
          return [p.map((row: number) => rows[row]), U].map(unwrap);
        },
      },
      qr: { run: ({ A }) => math.qr(A), read: ({ Q, R }) => [Q, R].map(unwrap) },
      // It fails on a matrix that names its type.
      pinv: { run: ({ A }) => math.pinv(A.valueOf()) },
      eigh: eigs,
      eig: eigs,
      schur: { run: ({ A }) => math.schur(A), read: ({ T, U }) => [T, U].map(unwrap) },
      sylvester: { run: ({ A, B, C }) => math.sylvester(A, B, C) },
    },
  };
}
