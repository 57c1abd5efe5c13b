// Everyday calls from order 8 to 8192, against SciPy and the JavaScript libraries.
import { EVERYDAY_CALLS } from "../everyday/calls.js";
import { javascriptRivals } from "../javascript/rival.js";
import { compareWithScipy } from "../scipy/compare.js";
import { type Settings, SMALL_SIZES } from "../suite.js";

const SIZES = [...SMALL_SIZES, 1000, 2000, 4000, 8192];

export function run(settings: Settings): Promise<void> {
  return compareWithScipy(EVERYDAY_CALLS, settings, { sizes: SIZES, others: javascriptRivals(settings) });
}
