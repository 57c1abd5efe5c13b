import { multiply } from "../blas/multiply.js";
import { cholesky } from "../cholesky/factor.js";
import { lu, PIVOTINGS, type Pivoting } from "../lu/factor.js";
import type { CatalogEntry } from "./entry.js";

export const DIRECT: readonly CatalogEntry[] = [
  {
    name: "gemm",
    summary: "C := C + A·B",
    enqueue: (graph, { matrix }) => multiply(graph, matrix("C"), matrix("A"), matrix("B")),
  },
  {
    name: "cholesky",
    summary: "A = L·Lᴴ",
    enqueue: (graph, { matrix }) => cholesky(graph, matrix("A", "positive")),
  },
  {
    name: "lu",
    summary: "P·A = L·U",
    choices: { pivoting: PIVOTINGS },
    enqueue: (graph, { matrix }, { pivoting }) =>
      lu(graph, matrix("A", pivoting === "none" ? "dominant" : "general"), { pivoting: pivoting as Pivoting }),
  },
];
