import { existsSync, readFileSync } from "node:fs";

/** OpenBLAS's kernels for 128, 256 and 512 bits on x86-64, and the feature that each needs. */
const FEATURES: Readonly<Record<string, string>> = { Nehalem: "sse4_2", Haswell: "avx2", SkylakeX: "avx512f" };

/** Leaves the choice to OpenBLAS. */
export const OWN_CHOICE = "auto";

export const LEVELS = process.arch === "x64" ? Object.keys(FEATURES) : [OWN_CHOICE];

/** The level with the vector width of one of our engines. */
export function levelLike(engine: string): string {
  return LEVELS[engine === "wide" ? 1 : 0];
}

/** The feature that a level needs, if this processor is known to lack it. */
export function missingFeature(level: string): string | undefined {
  const feature = FEATURES[level];
  if (!feature || !existsSync("/proc/cpuinfo")) return undefined;
  return readFileSync("/proc/cpuinfo", "utf8").includes(` ${feature}`) ? undefined : feature;
}
