import { ASSUMPTIONS, PIVOTINGS } from "@supertile/algorithms";
import type { SolveOptions } from "@supertile/api";
import { solveFlops } from "@supertile/api/cost";
import { hermitianOf, triangularPart } from "@supertile/api/entries";
import { matmul, solve } from "@supertile/api/sync";
import { Matrix } from "@supertile/matrix";
import type { Command } from "commander";
import { applyRunFlags, choice, type RunFlags, withRunFlags } from "../arguments.js";
import { type OutputFlags, readInputs, resultWriter, withOutputFlags } from "../streams.js";
import { columnNorm, printSummary } from "../summary.js";

type Flags = RunFlags &
  OutputFlags &
  Pick<SolveOptions, "assume" | "pivoting" | "refine" | "triangle" | "illConditioned">;

/** The matrix that was solved with, when part of the file's was not read. */
function assumedMatrix(A: Matrix, { assume, triangle }: Flags): Matrix {
  if (assume === "lower" || assume === "upper") return Matrix.adopt(triangularPart(A, assume));
  return triangle ? Matrix.adopt(hermitianOf(A, "A", triangle)) : A;
}

/** ‖b − A·x‖ / (‖A‖·‖x‖). X is scaled first, so that the product cannot overflow. */
function residualOf(A: Matrix, X: Matrix, B: Matrix): number {
  const [size, factor] = [columnNorm(A), 1 / columnNorm(X)];
  if (!Number.isFinite(factor)) return columnNorm(B) && 1;
  return columnNorm(B.scale(factor).subtract(matmul(A, X.scale(factor)))) / size;
}

async function run(matrixPath: string, rightPath: string, flags: Flags): Promise<void> {
  const write = resultWriter(flags);
  const options = applyRunFlags(flags);
  const [A, given] = await readInputs([matrixPath, rightPath]);
  // A vector written on one line.
  const B = given.rows === 1 && given.cols === A.rows ? given.transpose() : given;
  const { assume = "general", pivoting, refine, triangle, illConditioned } = flags;
  const start = performance.now();
  const X = solve(A, B, { ...options, assume, pivoting, refine, triangle, illConditioned });
  const milliseconds = performance.now() - start;
  await write(X);
  const flops = solveFlops(A.rows, B.cols, assume);
  printSummary({
    action: "solved",
    A: { ...A, dtype: X.dtype },
    milliseconds,
    flops,
    residual: residualOf(assumedMatrix(A, flags), X, B),
  });
}

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("solve A·x = b")
    .argument("<A>", "a square matrix: Matrix Market or CSV, or - for standard input")
    .argument("<b>", "the right-hand sides, one to a column")
    .addOption(choice("--assume <kind>", "what A is (default: general)", ASSUMPTIONS))
    .addOption(choice("--pivoting <kind>", "for a general A (default: partial)", PIVOTINGS))
    .addOption(choice("--triangle <which>", "with --assume positive, read only this triangle", ["lower", "upper"]))
    .option("--refine", "always refine the solution")
    .option("--no-refine", "never refine the solution")
    .addOption(
      choice("--ill-conditioned <rule>", "when A is singular to working precision (default: throw)", [
        "throw",
        "ignore",
      ]),
    )
    .addHelpText("after", "\nExample:\n  supertile solve A.mtx b.csv -o x.csv")
    .action(run);
  withRunFlags(withOutputFlags(command));
}
