import { defaultEngine, IDLE_MILLISECONDS, later } from "@supertile/runtime";
import { type Call, conclude, planOf, type Report, runHere } from "./call.js";
import { ABORTED, PROGRESS, PROGRESS_UNIT, type Request, snapshot } from "./conductor/protocol.js";
import { ConductorThread } from "./conductor/thread.js";
import type { RunOptions } from "./options.js";

const PROGRESS_MILLISECONDS = 10;

let thread: ConductorThread | undefined;
/** Settles when the conductor has finished every call so far. Calls take turns, so each has the whole heap. */
let queue: Promise<unknown> = Promise.resolve();
let calls = 0;

function enqueue(request: Request, bulk: object | undefined): Promise<Report> {
  const number = ++calls;
  const turn = queue.then(async () => {
    if (Atomics.load(request.flags, ABORTED)) return { output: undefined };
    if (!thread?.alive) thread = new ConductorThread();
    if (!bulk) return thread.run(request);
    const report = await thread.run({ ...request, input: snapshot(request.input) });
    if (report.output !== undefined) return report;
    return thread.run({ ...request, input: { ...(request.input as object), ...(snapshot(bulk) as object) } });
  });
  // Its threads and its heap end with the conductor.
  const closeIfIdle = (): void => later(IDLE_MILLISECONDS, () => calls === number && thread?.close());
  queue = turn.then(closeIfIdle, closeIfIdle);
  return turn;
}

/** Relays progress and an abort until `work` settles. An abort rejects at once; the conductor stops after its task. */
async function watch(work: Promise<Report>, flags: Int32Array, { signal, onProgress }: RunOptions): Promise<Report> {
  let timer: ReturnType<typeof setInterval> | undefined;
  let onAbort = (): void => {};
  try {
    return await new Promise<Report>((resolve, reject) => {
      const abort = (reason: unknown): void => {
        Atomics.store(flags, ABORTED, 1);
        reject(reason);
      };
      onAbort = () => abort(signal?.reason);
      work.then(resolve, reject);
      signal?.addEventListener("abort", onAbort);
      if (!onProgress) return;
      let reported = 0;
      timer = setInterval(() => {
        const fraction = Atomics.load(flags, PROGRESS) / PROGRESS_UNIT;
        if (fraction <= reported) return;
        reported = fraction;
        try {
          onProgress(fraction);
        } catch (error) {
          abort(error);
        }
      }, PROGRESS_MILLISECONDS);
    });
  } finally {
    clearInterval(timer);
    signal?.removeEventListener("abort", onAbort);
  }
}

/** A worker is the conductor, unless the problem is small. The inputs are read before this returns. */
export async function executeAsync<Result>(describe: () => Call<Result>): Promise<Result> {
  const described = describe();
  const plan = planOf(described);
  if (plan.small) return runHere(described, plan, executeAsync);
  const { input, bulk, options } = described;
  if (options.signal?.aborted) throw options.signal.reason;
  const flags = new Int32Array(new SharedArrayBuffer(8));
  const work = enqueue({ plan, input: snapshot(input), engine: defaultEngine(), flags }, bulk);
  return conclude(described, await watch(work, flags, options), executeAsync);
}
