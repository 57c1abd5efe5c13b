// Large everyday calls against SciPy's.
import { EVERYDAY_CALLS } from "../everyday/calls.js";
import { compareWithScipy } from "../scipy/compare.js";
import { named, type Settings } from "../suite.js";

export function run(settings: Settings): Promise<void> {
  const calls = ["solve", "inv", "cholesky", "qr"].map((name) => named(EVERYDAY_CALLS, name));
  return compareWithScipy(calls, settings);
}
