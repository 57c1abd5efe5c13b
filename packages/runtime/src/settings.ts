import { ENGINES, type Engine, type EngineName, selectEngine } from "@supertile/kernels";
import { type Check, checkOptions, integerIn, oneOf } from "@supertile/matrix";

export interface Configuration {
  /** Threads that compute, the caller's or conductor's included. */
  readonly threads?: number | "auto";
  /** The fastest engine to try; a slower one is used if it cannot run here. */
  readonly engine?: EngineName | "auto";
}

/** Each thread takes a scratch area from the heap, which bounds their number. */
const MAX_THREADS = 256;
const MAX_DEFAULT_THREADS = 64;

export const aThreadCount: Check = integerIn(1, MAX_THREADS);
const anEngine = oneOf([...ENGINES, "auto"]);

let configured: Configuration = {};
let cores: number | undefined;
const engines = new Map<EngineName, Engine>();

/** Sets defaults for later calls. They take precedence over `SUPERTILE_THREADS` and `SUPERTILE_ENGINE`. */
export function configure(options: Configuration): void {
  checkOptions("configure", options, {
    threads: (value, name) => value === "auto" || aThreadCount(value, name),
    engine: anEngine,
  });
  configured = { threads: options?.threads ?? configured.threads, engine: options?.engine ?? configured.engine };
}

/** The CPUs that a container's quota allows, by cgroup v2 or v1; `Infinity` when there is no quota. */
export function cpuQuota(read: (path: string) => string): number {
  const sources = [["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]];
  for (const files of sources) {
    try {
      const [quota, period] = files.flatMap((file) => read(`/sys/fs/cgroup/${file}`).trim().split(" ")).map(Number);
      if (quota > 0 && period > 0) return Math.ceil(quota / period);
    } catch {
      // Not this version of cgroups, or not Linux.
    }
  }
  return Number.POSITIVE_INFINITY;
}

function availableCores(): number {
  const { readFileSync } = process.getBuiltinModule("node:fs");
  const quota = cpuQuota((path) => readFileSync(path, "utf8"));
  return Math.min(process.getBuiltinModule("node:os").availableParallelism(), quota, MAX_DEFAULT_THREADS);
}

export function defaultThreads(): number {
  const setting = configured.threads ?? (process.env.SUPERTILE_THREADS || "auto");
  if (setting === "auto") {
    cores ??= availableCores();
    return cores;
  }
  aThreadCount(/^\d+$/.test(String(setting)) ? Number(setting) : setting, "SUPERTILE_THREADS");
  return Number(setting);
}

/** The engine that new graphs use. It is compiled and checked on first use. */
export function defaultEngine(): Engine {
  const setting = configured.engine ?? (process.env.SUPERTILE_ENGINE || "auto");
  anEngine(setting, "SUPERTILE_ENGINE");
  const preferred = setting === "auto" ? ENGINES[0] : (setting as EngineName);
  const engine = engines.get(preferred) ?? selectEngine(preferred);
  engines.set(preferred, engine);
  return engine;
}

/** Makes an engine that another thread chose this thread's default, so that both compute the same bits. */
export function adoptEngine(engine: Engine): void {
  if (!engines.has(engine.name)) engines.set(engine.name, engine);
  configure({ engine: engine.name });
}
