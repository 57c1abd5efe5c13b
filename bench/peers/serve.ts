// The far end of a `PeerProcess`, for peers that run in Node.
import { writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { type Runner, runnerOf } from "../contest.js";
import type { Subject } from "../measure.js";
import type { Reply, Request } from "./process.js";

export interface Served<Problem> {
  readonly description: string;
  subjectOf(problem: Problem): Subject | undefined | Promise<Subject | undefined>;
}

async function answer(find: () => Promise<unknown>): Promise<void> {
  const reply: Reply = await find().then(
    (value) => ({ value }),
    (error) => ({ failure: String(error?.message ?? error).split("\n")[0] }),
  );
  writeSync(3, `${JSON.stringify(reply)}\n`);
}

export async function serve<Problem>(load: () => Promise<Served<Problem>>): Promise<void> {
  const loading = load();
  await answer(async () => (await loading).description);
  let runner: Runner | undefined;
  for await (const line of createInterface(process.stdin)) {
    const request: Request<Problem> = JSON.parse(line);
    await answer(async () => {
      if ("sample" in request) return runner?.sample(request.sample);
      if ("finish" in request) return (await runner?.finish())?.toString();
      const subject = await (await loading).subjectOf(request.enter);
      runner = subject && runnerOf(subject);
      return runner !== undefined;
    });
  }
}
