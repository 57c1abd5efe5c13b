// The engine "native" against the same OpenBLAS running its own threaded LAPACK, both with its best kernels.
import { configure, info } from "supertile";
import { compareWithOpenBlas } from "../openblas/compare.js";
import { LEVELS, missingFeature, OWN_CHOICE } from "../openblas/levels.js";
import type { Settings } from "../suite.js";
import { cases } from "./factorizations.js";

export { cases };

export async function run(settings: Settings): Promise<void> {
  const core = settings.cores?.[0] ?? LEVELS.findLast((level) => !missingFeature(level)) ?? OWN_CHOICE;
  const { engine } = info();
  // OpenBLAS reads these when it is loaded.
  delete process.env.OPENBLAS_L2_SIZE;
  if (core === OWN_CHOICE) delete process.env.OPENBLAS_CORETYPE;
  else process.env.OPENBLAS_CORETYPE = core;
  configure({ engine: "native", blas: process.env.OPENBLAS_LIBRARY });
  try {
    await compareWithOpenBlas(import.meta.url, cases, { ...settings, core, cores: [core] });
  } finally {
    configure({ engine });
  }
}
