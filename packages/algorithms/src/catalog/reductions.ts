import type { CatalogEntry } from "./entry.js";

export const REDUCTIONS: readonly CatalogEntry[] = [];
