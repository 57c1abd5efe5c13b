import type { TaskGraph } from "@supertile/runtime";
import { inTurn, type Panel, type PanelOperands, type PieceOperands } from "./panels.js";

/** The kernels of a panel of the Hessenberg or of the tridiagonal reduction. */
export interface PanelKernels {
  whole(graph: TaskGraph, args: PanelOperands): void;
  step(graph: TaskGraph, args: PanelOperands & { step: number }): void;
  piece(graph: TaskGraph, args: PieceOperands & { step: number }): void;
}

/** Makes a panel's reflectors, and its L and R. */
export function reducePanel(graph: TaskGraph, kernels: PanelKernels, { operands, pieces }: Panel): void {
  if (pieces.length === 0) {
    kernels.whole(graph, operands);
    return;
  }
  const steps = operands.tau.rows;
  const own = { ...operands, A: operands.A.leading(operands.A.rows, steps) };
  for (let step = 0; step <= steps; step++) {
    kernels.step(graph, { ...own, step }); // finish the step before, and make u
    if (step < steps) for (const piece of inTurn(pieces, step)) kernels.piece(graph, { ...piece, step }); // A·u, and Aᴴ·u
  }
}
