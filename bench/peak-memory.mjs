// Plain JavaScript, so that a process that is being measured needs no compiler.
import { existsSync, readFileSync } from "node:fs";

/** For such a process to import. */
export const PEAK_MEMORY = import.meta.url;

/** The most memory that this process has held. On Linux, `maxRSS` would start from the peak of its parent. */
export function peakBytes() {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
