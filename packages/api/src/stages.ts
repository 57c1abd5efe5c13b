// A call in two jobs, between which the caller's thread decides something: a function of the user's cannot cross
// threads. Progress, tasks and the trace are reported as those of one call.
import type { Trace, TraceMatrix, TraceTask } from "@supertile/runtime";
import type { Call } from "./call.js";
import type { RunOptions } from "./options.js";

/** What the first stage has used of ids, matrices and time. */
interface Used {
  tasks: number;
  matrices: readonly TraceMatrix[];
  time: number;
}

function laterTask<Task extends TraceTask>(task: Task, used: Used): Task {
  const { id, start, end } = task;
  const operands = task.operands.map((operand) => ({ ...operand, matrix: operand.matrix + used.matrices.length }));
  const times = start !== undefined && end !== undefined && { start: start + used.time, end: end + used.time };
  return { ...task, id: id + used.tasks, operands, ...times };
}

function allMatrices(later: readonly TraceMatrix[], used: Used): TraceMatrix[] {
  return [...used.matrices, ...later.map((matrix) => ({ ...matrix, name: `${matrix.name}″` }))];
}

function joinTraces(first: Trace, second: Trace): Trace {
  const count = first.tasks.length;
  const time = first.tasks.reduce((latest, { end = 0 }) => Math.max(latest, end), 0);
  const used = { tasks: count, matrices: first.matrices, time };
  const between = count > 0 && second.tasks.length > 0 ? [count] : [];
  return {
    ...first,
    threads: Math.max(first.threads, second.threads),
    matrices: allMatrices(second.matrices, used),
    tasks: [...first.tasks, ...second.tasks.map((task) => laterTask(task, used))],
    edges: [
      ...first.edges,
      ...second.edges.map(({ from, to, kind }) => ({ from: from + count, to: to + count, kind })),
    ],
    barriers: [...first.barriers, ...between, ...second.barriers.map((id) => id + count)],
  };
}

/** `first`, which is this `share` of the work, and then the call that `next` makes of its result, with the options given. */
export function inTwoStages<First, Result>(
  first: Call<First>,
  share: number,
  next: (result: First, options: RunOptions) => Call<Result>,
): Call<Result> {
  const { onProgress, onTask, onTrace } = first.options;
  const used: Used = { tasks: 0, matrices: [], time: 0 };
  let firstTrace: Trace;
  const early: RunOptions = {
    ...first.options,
    onProgress: onProgress && ((fraction) => onProgress(share * fraction)),
    onTask:
      onTask &&
      ((task, matrices) => {
        Object.assign(used, {
          tasks: Math.max(used.tasks, task.id + 1),
          matrices,
          time: Math.max(used.time, task.end),
        });
        onTask(task, matrices);
      }),
    onTrace:
      onTrace &&
      ((trace) => {
        firstTrace = trace;
      }),
  };
  const late: RunOptions = {
    ...first.options,
    onProgress: onProgress && ((fraction) => onProgress(fraction === 1 ? 1 : share + (1 - share) * fraction)),
    onTask: onTask && ((task, matrices) => onTask(laterTask(task, used), allMatrices(matrices, used))),
    onTrace: onTrace && ((trace) => onTrace(joinTraces(firstTrace, trace))),
  };
  return {
    ...first,
    options: early,
    // Behind a promise this gives one, which the caller's own promise adopts.
    finish: (output, execute) => execute(() => next(first.finish(output, execute), late)) as Result,
  };
}
