// Keeps a command's outputs off its inputs, and off one another.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { invalidArgument } from "@supertile/matrix";
import { STANDARD } from "./streams.js";

export function protectInputs(paths: readonly string[], outputs: readonly (string | undefined)[]): void {
  const identity = (path: string | undefined): string | undefined => {
    const stats = path === undefined || path === STANDARD ? undefined : statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  };
  for (const output of outputs) {
    if (identity(output) && paths.map(identity).includes(identity(output)))
      throw invalidArgument(`${output} is an input, and would be overwritten`);
  }
}

export function requireDistinct(outputs: readonly (string | undefined)[]): void {
  const files = outputs.filter((path): path is string => path !== undefined && path !== STANDARD);
  const places = files.map((path) => resolve(path));
  const repeated = files.find((_, at) => places.indexOf(places[at]) !== at);
  if (repeated) throw invalidArgument(`${repeated} is named for two outputs, and one would overwrite the other`);
}
