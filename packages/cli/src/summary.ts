import { info } from "@supertile/api";
import { counted, isComplex, type Matrix, shapeOf } from "@supertile/matrix";

export interface Summary {
  readonly action: string;
  readonly A: Pick<Matrix, "rows" | "cols" | "dtype">;
  readonly milliseconds: number;
  /** As for real entries. */
  readonly flops: number;
  readonly remark?: string;
  readonly residual?: number;
}

/** One line on standard error. */
export function printSummary({ action, A, milliseconds, flops, remark, residual }: Summary): void {
  const { engine, threads } = info();
  const rate = (flops * (isComplex(A.dtype) ? 4 : 1)) / milliseconds / 1e6;
  const time = milliseconds < 1000 ? `${milliseconds.toFixed(0)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
  const setting = `engine ${engine}, up to ${counted(threads, "thread")}`;
  const checked = residual === undefined ? "" : `; residual ${residual.toExponential(1)}`;
  process.stderr.write(
    `${action} ${shapeOf(A)} ${A.dtype} in ${time}, ${rate < 0.01 ? "under 0.01" : Number(rate.toPrecision(2))} GFLOP/s (${setting})${remark ? `; ${remark}` : ""}${checked}\n`,
  );
}
