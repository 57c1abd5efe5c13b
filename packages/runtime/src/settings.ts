import { ENGINE_NAMES, ENGINES, type Engine, type EngineName, nativeEngine, selectEngine } from "@supertile/kernels";
import { aFunction, aString, type Check, checkOptions, integerIn, oneOf } from "@supertile/matrix";
import { platform } from "./platform.js";

export interface Configuration {
  /** Threads that compute, the caller's or conductor's included. */
  readonly threads?: number | "auto";
  /** The fastest engine to try; a slower one is used if it cannot run here. `"native"` calls a system BLAS, or fails. */
  readonly engine?: EngineName | "auto";
  /** The path of the CBLAS library for the engine `"native"`; by default `SUPERTILE_BLAS`, or else OpenBLAS. */
  readonly blas?: string;
  /** In browsers, starts a `Worker` on `supertile/worker`: for pages whose security policy forbids `blob:` workers. */
  readonly worker?: () => object;
}

/** Each thread takes a scratch area from the heap, which bounds their number. */
const MAX_THREADS = 256;
const MAX_DEFAULT_THREADS = 64;

export const aThreadCount: Check = integerIn(1, MAX_THREADS);
const anEngine = oneOf([...ENGINE_NAMES, "auto"]);

let configured: Configuration = {};
let cores: number | undefined;
const engines = new Map<EngineName, Engine>();

/** Sets defaults for later calls. They take precedence over `SUPERTILE_THREADS` and `SUPERTILE_ENGINE`. */
export function configure(options: Configuration): void {
  checkOptions("configure", options, {
    threads: (value, name) => value === "auto" || aThreadCount(value, name),
    engine: anEngine,
    blas: aString,
    worker: aFunction,
  });
  const given: Configuration = Object.fromEntries(
    Object.entries(options ?? {}).filter(([, value]) => value !== undefined),
  );
  if (given.blas !== undefined && given.blas !== configured.blas) engines.delete("native");
  configured = { ...configured, ...given };
}

export function workerFactory(): Configuration["worker"] {
  return configured.worker;
}

/** For a process that shares its machine with others of its kind. A configured number still takes precedence. */
export function limitDefaultThreads(most: number): void {
  cores = Math.min(platform.cores(), MAX_DEFAULT_THREADS, most);
}

export function defaultThreads(): number {
  if (platform.obstacleToThreads) return 1;
  const setting = configured.threads ?? (platform.environment("SUPERTILE_THREADS") || "auto");
  if (setting === "auto") {
    cores ??= Math.min(platform.cores(), MAX_DEFAULT_THREADS);
    return cores;
  }
  aThreadCount(/^\d+$/.test(String(setting)) ? Number(setting) : setting, "SUPERTILE_THREADS");
  return Number(setting);
}

function loadEngine(name: EngineName): Engine {
  return name === "native"
    ? nativeEngine(configured.blas || platform.environment("SUPERTILE_BLAS"))
    : selectEngine(name);
}

/** The engine that has been asked for, unchecked. Asking loads nothing. */
export function engineSetting(): string {
  return configured.engine ?? (platform.environment("SUPERTILE_ENGINE") || "auto");
}

/** The engine that new graphs use. It is compiled and checked on first use. */
export function defaultEngine(): Engine {
  const setting = engineSetting();
  anEngine(setting, "SUPERTILE_ENGINE");
  const preferred = setting === "auto" ? ENGINES[0] : (setting as EngineName);
  const engine = engines.get(preferred) ?? loadEngine(preferred);
  engines.set(preferred, engine);
  return engine;
}

/** Makes an engine that another thread chose this thread's default, so that both compute the same bits. */
export function adoptEngine(engine: Engine): void {
  if (!engines.has(engine.name) || engines.get(engine.name)?.blas !== engine.blas) engines.set(engine.name, engine);
  configure({ engine: engine.name });
}
