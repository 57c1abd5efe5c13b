// Checks made before an algorithm enqueues anything, so that a refused call leaves its operands as they were.
import { invalidArgument, shapeError, shapeOf } from "@supertile/matrix";
import { overlaps, requireViews, TaskGraph, type TileView } from "@supertile/runtime";

/** Requires a graph, and live views of one scalar type in square tiles of one size. */
export function requireOperands(owner: string, graph: TaskGraph, views: Readonly<Record<string, TileView>>): void {
  if (!(graph instanceof TaskGraph)) throw invalidArgument(`the first argument of ${owner} must be a TaskGraph`);
  requireViews(owner, views);
  const [[firstName, first], ...others] = Object.entries(views);
  if (first.dtype === "int32") throw invalidArgument(`${firstName} of ${owner} must have a floating-point type`);
  if (first.tileHeight !== first.tileWidth) throw invalidArgument(`${owner} needs square tiles`);
  for (const [name, view] of others) {
    if (view.dtype !== first.dtype) {
      throw invalidArgument(
        `${owner} needs one scalar type, but ${firstName} is ${first.dtype} and ${name} is ${view.dtype}`,
      );
    }
    if (view.tileHeight !== first.tileHeight || view.tileWidth !== first.tileWidth) {
      const sizes = `${firstName} has ${first.tileHeight} and ${name} has ${view.tileHeight}×${view.tileWidth}`;
      throw invalidArgument(`${owner} needs one tile size, but ${sizes}`);
    }
  }
}

export function requireFit(owner: string, fits: boolean, views: Readonly<Record<string, TileView>>): void {
  if (fits) return;
  const shapes = Object.entries(views).map(([name, view]) => `${name} is ${shapeOf(view)}`);
  throw shapeError(`the operands of ${owner} do not fit together: ${shapes.join(", ")}`);
}

export function requireApart(owner: string, output: TileView, ...inputs: TileView[]): void {
  if (inputs.some((input) => overlaps(input, output)))
    throw invalidArgument(`the output of ${owner} overlaps an input`);
}

export function requireDense(owner: string, views: Readonly<Record<string, TileView>>): void {
  for (const [name, { structure }] of Object.entries(views)) {
    if (structure !== "dense") throw invalidArgument(`${name} of ${owner} must be dense, not ${structure}`);
  }
}
