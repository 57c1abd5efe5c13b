// GEMM and the factorisations from order 8 to 8192, against OpenBLAS at each kernel level.
import { compareWithOpenBlas } from "../openblas/compare.js";
import { LEVELS } from "../openblas/levels.js";
import { type Settings, SMALL_SIZES } from "../suite.js";
import { cases } from "./factorizations.js";

/** Each power of two has a neighbour, which shows whether the caches punish it. */
const SIZES = [...SMALL_SIZES, 1000, 1024, 1500, 2000, 2048, 3000, 4000, 4096, 6000, 8000, 8192];

export function run(settings: Settings): Promise<void> {
  const suite = new URL("./factorizations.ts", import.meta.url).href;
  return compareWithOpenBlas(suite, cases, { ...settings, cores: settings.cores ?? LEVELS }, SIZES);
}
