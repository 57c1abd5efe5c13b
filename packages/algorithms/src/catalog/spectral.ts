import type { CatalogEntry } from "./entry.js";

export const SPECTRAL: readonly CatalogEntry[] = [];
