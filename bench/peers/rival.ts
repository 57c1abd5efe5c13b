import { compare, type Unit } from "../compare.js";
import type { Contestant, Operation } from "../contest.js";
import { chosen, type Settings } from "../suite.js";

/** A contestant that must be started, and may not run here. */
export interface Rival extends Contestant {
  open(): Promise<boolean>;
  close(): void;
}

/** Compares us with those of the rivals that start. */
export async function compareWithRivals(
  operations: readonly Operation[],
  ours: Contestant["enter"],
  rivals: readonly Rival[],
  unit: Unit,
  settings: Settings,
): Promise<void> {
  if (chosen(operations, settings).length === 0) return;
  const contestants: Contestant[] = [{ name: "supertile", enter: ours }];
  try {
    for (const rival of rivals) if (await rival.open()) contestants.push(rival);
    await compare(operations, contestants, unit, settings);
  } finally {
    for (const rival of rivals) rival.close();
  }
}
