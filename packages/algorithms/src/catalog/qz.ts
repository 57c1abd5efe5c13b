import type { CatalogEntry } from "./entry.js";

export const QZ: readonly CatalogEntry[] = [];
