import { configure, type EngineName, type RunOptions } from "@supertile/api";
import { ENGINE_NAMES, POLICY_NAMES } from "@supertile/runtime";
import { type Command, InvalidArgumentError, Option } from "commander";

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number of at least 1.");
  return Number(text);
}

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export interface RunFlags {
  readonly threads?: number;
  readonly tileSize?: number;
  readonly engine?: EngineName;
  readonly policy?: RunOptions["policy"];
}

/** Adds the flags that every computing command takes. */
export function withRunFlags(command: Command): Command {
  return command
    .option("--threads <count>", "threads to use (default: all cores)", positiveInteger)
    .option("--tile-size <side>", "the side of a tile (default: by the size of the matrix)", positiveInteger)
    .addOption(choice("--policy <name>", "which ready task runs next", POLICY_NAMES))
    .addOption(choice("--engine <name>", "the fastest engine to try", ENGINE_NAMES));
}

/** Applies the flags that set process defaults, and returns the rest as options. */
export function applyRunFlags({ threads, tileSize, engine, policy }: RunFlags): RunOptions {
  configure({ threads, engine });
  return { tileSize, policy };
}
