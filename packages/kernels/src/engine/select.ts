import { LinAlgError } from "@supertile/matrix";
import { binaryOf } from "../binary.js";
import { findBlas } from "./blas.js";
import { Trial } from "./trial.js";
import { compileEagerly, obstacleToWidening } from "./v8-flags.js";

/** Fastest first; each falls back to the next. */
export const ENGINES = ["wide", "fma", "simd"] as const;
type WasmEngineName = (typeof ENGINES)[number];
/** `"native"` is used only when it is asked for. */
export const ENGINE_NAMES = [...ENGINES, "native"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

export interface Engine {
  readonly name: EngineName;
  readonly module: WebAssembly.Module;
  /** For `"native"`, the library that takes the larger products from `module`. */
  readonly blas?: string;
  /** Why each faster engine that was tried is not in use. */
  readonly fallbacks: Readonly<Partial<Record<EngineName, string>>>;
}

/** Gives an engine's module, or the reason that there is none. */
export type EngineCompiler = (name: WasmEngineName) => WebAssembly.Module | string;

function compileEngine(name: WasmEngineName): WebAssembly.Module | string {
  const obstacle = name === "wide" ? obstacleToWidening() : undefined;
  if (obstacle) return obstacle;
  const bytes = binaryOf(name);
  if (!WebAssembly.validate(bytes)) return `needs WebAssembly ${name === "simd" ? "SIMD and threads" : "relaxed SIMD"}`;
  return compileEagerly(bytes, name === "wide");
}

/**
 * The two-column micro-kernel of `wide` runs at about `fma`'s speed, widened or not. The six-column one takes two
 * thirds of that time if it was widened, and four thirds if not, so the best of a few runs tells.
 */
function isWidened(trial: Trial): boolean {
  const rounds = Array.from({ length: 5 }, () => [trial.time(6), trial.time(4)]);
  return Math.min(...rounds.map(([time]) => time)) < Math.min(...rounds.map(([, time]) => time));
}

/** The first engine, from `preferred` down, that compiles, multiplies correctly, and (for `wide`) is the faster. */
export function selectEngine(preferred: WasmEngineName, compile: EngineCompiler = compileEngine): Engine {
  const fallbacks: Partial<Record<EngineName, string>> = {};
  for (const name of ENGINES.slice(ENGINES.indexOf(preferred))) {
    try {
      const module = compile(name);
      if (typeof module === "string") throw new Error(module);
      const trial = new Trial(module);
      if (!trial.isCorrect()) throw new Error("failed its self-check");
      if (name === "wide" && !isWidened(trial)) throw new Error("is not faster than fma here");
      return { name, module, fallbacks };
    } catch (error) {
      fallbacks[name] = (error as Error).message;
    }
  }
  const reasons = Object.entries(fallbacks).map(([name, reason]) => `${name} ${reason}`);
  throw new LinAlgError("WORKER_FAILED", `no engine runs here: ${reasons.join("; ")}`);
}

/** A system BLAS, with the best WebAssembly engine for all that is not a large product. It never falls back. */
export function nativeEngine(path: string | undefined): Engine {
  const blas = findBlas(path);
  return { ...selectEngine(ENGINES[0]), name: "native", blas };
}
