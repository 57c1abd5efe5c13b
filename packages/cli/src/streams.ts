import { buffer } from "node:stream/consumers";
import { formatMatrix, parseMatrix, readMatrix, writeMatrix } from "@supertile/io";
import { formatOfPath } from "@supertile/io/write";
import { invalidArgument, isComplexValue, Matrix } from "@supertile/matrix";
import { type Command, Option } from "commander";
import type { Results } from "./computation.js";

const STANDARD = "-";

/** Reads the files in order; `-` is standard input. */
export async function readInputs(paths: readonly string[]): Promise<Matrix[]> {
  if (paths.filter((path) => path === STANDARD).length > 1)
    throw invalidArgument("only one input can be standard input");
  const matrices: Matrix[] = [];
  for (const path of paths) {
    matrices.push(
      path === STANDARD ? parseMatrix(await buffer(process.stdin), { file: "standard input" }) : await readMatrix(path),
    );
  }
  return matrices;
}

export interface OutputFlags {
  readonly output?: string;
  readonly json?: boolean;
}

export function withOutputFlags(command: Command): Command {
  return command
    .option("-o, --output <file>", "write to a .csv or .mtx file instead of standard output")
    .addOption(new Option("--json", "print JSON instead of CSV").conflicts("output"));
}

function asMatrices(results: Results): [name: string, Matrix][] {
  return Object.entries(results).flatMap(([name, value]): [string, Matrix][] => {
    if (value === undefined) return [];
    if (value instanceof Matrix) return [[name, value]];
    return [[name, Matrix.from(typeof value === "number" || isComplexValue(value) ? [value] : value)]];
  });
}

/**
 * Checks the flags now, so that a bad file name does not cost a computation, and returns what writes the results.
 * Several results go to one file each, such as out.L.csv, or to standard output under a comment with their names.
 */
export function resultWriter({ output = STANDARD, json }: OutputFlags): (results: Results) => Promise<void> {
  const format = output === STANDARD ? "csv" : formatOfPath(output);
  return async (results) => {
    const matrices = asMatrices(results);
    const single = matrices.length === 1;
    if (json) process.stdout.write(`${JSON.stringify(single ? matrices[0][1] : Object.fromEntries(matrices))}\n`);
    else {
      for (const [name, X] of matrices) {
        if (output === STANDARD) process.stdout.write(`${single ? "" : `# ${name}\n`}${formatMatrix(X, format)}`);
        else await writeMatrix(single ? output : output.replace(/\.\w+$/, `.${name}$&`), X, { format });
      }
    }
  };
}
