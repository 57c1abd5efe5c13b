import { DIRECT } from "./direct.js";
import type { CatalogEntry } from "./entry.js";
import { LEAST_SQUARES } from "./least-squares.js";
import { QZ } from "./qz.js";
import { REDUCTIONS } from "./reductions.js";
import { SCHUR } from "./schur.js";
import { SPECTRAL } from "./spectral.js";

export const CATALOG: readonly CatalogEntry[] = [
  ...DIRECT,
  ...LEAST_SQUARES,
  ...REDUCTIONS,
  ...SPECTRAL,
  ...SCHUR,
  ...QZ,
];
