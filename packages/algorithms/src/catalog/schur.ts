import type { CatalogEntry } from "./entry.js";

export const SCHUR: readonly CatalogEntry[] = [];
