import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { finish } from "../measure.js";
import type { Problem } from "./problem.js";

export interface Request extends Problem {
  /** Bytes of a `TileCache`, or else the ranks of a `ProcessGrid`, or else neither. */
  readonly cache?: number;
  readonly ranks?: number;
}

export interface Reply {
  readonly milliseconds: number;
  readonly error: number;
  /** The most memory that the process had. */
  readonly peakBytes: number;
}

export const MPIEXEC = process.env.MPIEXEC ?? "mpiexec.mpich";

/** Runs a script of this folder, and checks the result that it reports. */
export function launch(request: Request, script = "process.ts", env: NodeJS.ProcessEnv = process.env): Reply {
  const node = [process.execPath, ...process.execArgv, fileURLToPath(new URL(script, import.meta.url))];
  const [command, ...args] = request.ranks ? [MPIEXEC, "-n", String(request.ranks), ...node] : node;
  const reply: Reply = JSON.parse(execFileSync(command, [...args, JSON.stringify(request)], { env, encoding: "utf8" }));
  finish(request.operation, { run: () => {}, error: () => reply.error });
  return reply;
}

/** Each contestant's replies, from runs in turn. */
export function launchInTurn(contestants: readonly (() => Reply)[], rounds: number): Reply[][] {
  const replies: Reply[][] = contestants.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contestant] of contestants.entries()) replies[index].push(contestant());
  }
  return replies;
}

export function timesOf(replies: readonly Reply[]): number[] {
  return replies.map(({ milliseconds }) => milliseconds);
}
