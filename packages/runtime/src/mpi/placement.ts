import type { Task } from "../graph/task.js";
import { gridBackingOf } from "./backing.js";

export const EVERY_RANK = -1;
/** An output goes to an operand that has this many times its entries, as a vector goes to a matrix. */
const HEAVIER = 8;

/** The rank that runs a task: the home of its output. A matrix that is not distributed is written by every rank alike. */
export function placeTask({ kernel, operands, footprints }: Task): number {
  const entries = (index: number): number => operands[index].rows * operands[index].cols;
  let anchor = kernel.output;
  let weight = HEAVIER * entries(anchor) - 1;
  for (const [index, { store }] of operands.entries()) {
    if (!store.backing && kernel.operands[index].access !== "read") return EVERY_RANK;
    if (store.backing && entries(index) > weight) [anchor, weight] = [index, entries(index)];
  }
  return gridBackingOf(operands[anchor].store).homeOf(footprints[anchor].top, footprints[anchor].left);
}
