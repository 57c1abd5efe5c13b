// The order in which a Schur form is to have its eigenvalues.
import { aFunction, type Check, type Complex, expecting, invalidArgument, shapeError } from "@supertile/matrix";

export interface OrderOptions {
  /** The eigenvalues to move first: a test of one, or a flag for each. A real form keeps conjugates together. */
  readonly select?: ((value: Complex) => boolean) | readonly boolean[];
  /** Sorts the eigenvalues, like the function of `Array.prototype.sort`; with `select`, each of the two groups. */
  readonly sort?: (a: Complex, b: Complex) => number;
}

export const ORDER_CHECKS: Record<keyof OrderOptions, Check> = {
  select: expecting(
    "a function or an array of true and false",
    (value) =>
      typeof value === "function" || (Array.isArray(value) && value.every((flag) => typeof flag === "boolean")),
  ),
  sort: aFunction,
};

export interface Ordering {
  /** Rows of lower rank go first. */
  readonly ranks: Float64Array;
  /** How many eigenvalues were selected, if any could be. */
  readonly selected: number | undefined;
}

/** A promise would count as true, or as a tie. */
function settled<Answer>(answer: Answer, name: string): Answer {
  if (answer instanceof Promise) throw invalidArgument(`${name} must give its answer at once, not a promise`);
  return answer;
}

/** `joins(i)` says whether eigenvalues i − 1 and i share a 2×2 block. If either is selected, both are. */
export function orderingOf(
  values: readonly Complex[],
  joins: (row: number) => boolean,
  { select, sort }: OrderOptions,
): Ordering {
  const n = values.length;
  const given =
    typeof select === "function" ? values.map((value) => Boolean(settled(select(value), "select"))) : select;
  if (given && given.length !== n) throw shapeError(`select has ${given.length} flags, but there are ${n} eigenvalues`);
  const chosen = given?.map((flag, i) => flag || (joins(i) && given[i - 1]) || (joins(i + 1) && given[i + 1]));
  const before = (i: number, j: number): number =>
    (chosen ? Number(chosen[j]) - Number(chosen[i]) : 0) || settled(sort?.(values[i], values[j]), "sort") || i - j;
  const ranks = new Float64Array(n);
  for (const [rank, i] of Array.from(values.keys()).sort(before).entries()) ranks[i] = rank;
  return { ranks, selected: chosen?.filter(Boolean).length };
}
