import type { Trace } from "@supertile/runtime";
import { lengthOf } from "./statistics.js";

/** The traces of two graphs that ran one after the other, as one with a barrier between them. */
export function joinTraces(first: Trace, second: Trace): Trace {
  if (first.tasks.length === 0 || second.tasks.length === 0) return first.tasks.length > 0 ? first : second;
  const [count, time] = [first.tasks.length, lengthOf(first)];
  const shift = (id: number): number => id + count;
  const names = new Set(first.matrices.map(({ name }) => name));
  const matrices = second.matrices.map((matrix) => {
    let { name } = matrix;
    for (let copy = 2; names.has(name); copy++) name = `${matrix.name}#${copy}`;
    names.add(name);
    return { ...matrix, name };
  });
  const tasks = second.tasks.map((task) => ({
    ...task,
    id: shift(task.id),
    operands: task.operands.map((operand) => ({ ...operand, matrix: operand.matrix + first.matrices.length })),
    ...(task.end !== undefined && { start: Number(task.start) + time, end: task.end + time }),
  }));
  return {
    ...first,
    threads: Math.max(first.threads, second.threads),
    matrices: first.matrices.concat(matrices),
    tasks: first.tasks.concat(tasks),
    edges: first.edges.concat(second.edges.map(({ from, to, kind }) => ({ from: shift(from), to: shift(to), kind }))),
    barriers: first.barriers.concat(count, second.barriers.map(shift)),
    waits: first.waits.concat(second.waits.map((wait) => ({ next: shift(wait.next), tasks: wait.tasks.map(shift) }))),
  };
}
