import type { TiledMatrix } from "@supertile/runtime";
import type { Solve } from "../systems/condition.js";

/** A factored band, however it is stored. */
export interface BandSolver {
  /** A matrix of zeros with this many columns, laid out as `solve` needs. */
  sides(count: number, name: string): TiledMatrix;
  readonly solve: Solve;
  /** The position of the first pivot that is exactly zero, or −1. */
  readonly zeroPivot: number;
  /** The largest modulus in the factors, if they can grow. */
  readonly largest: number;
}
