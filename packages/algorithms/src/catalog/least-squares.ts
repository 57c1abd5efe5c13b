import { qr } from "../qr/factor.js";
import type { CatalogEntry } from "./entry.js";

export const LEAST_SQUARES: readonly CatalogEntry[] = [
  { name: "qr", summary: "A = Q·R", enqueue: (graph, { matrix }) => qr(graph, matrix("A")) },
];
