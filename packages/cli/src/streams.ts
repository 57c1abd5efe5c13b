import { buffer } from "node:stream/consumers";
import { formatMatrix, parseMatrix, readMatrix, writeMatrix } from "@supertile/io";
import { formatOfPath } from "@supertile/io/formats";
import { invalidArgument, type Matrix } from "@supertile/matrix";
import { type Command, Option } from "commander";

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

/** Checks the flags now, so that a bad file name does not cost a computation, and returns what writes the result. */
export function resultWriter({ output = STANDARD, json }: OutputFlags): (X: Matrix) => Promise<void> {
  if (output !== STANDARD) {
    const format = formatOfPath(output);
    return (X) => writeMatrix(output, X, { format });
  }
  return async (X) => void process.stdout.write(json ? `${JSON.stringify(X)}\n` : formatMatrix(X, "csv"));
}
