import { TaskGraph } from "supertile/blocks";
import * as functions from "supertile/sync";
import { vi } from "vitest";

/** The everyday functions, to be looked up by name. */
export const sync = { ...functions };

/** Only a graph has a trace, so this option asks for the general path. */
export const GENERAL = { onTrace: () => {} };

/** A call's result, and whether it did without a graph. */
export function watched(compute) {
  const submit = vi.spyOn(TaskGraph.prototype, "submit");
  try {
    return { result: compute(), short: submit.mock.calls.length === 0 };
  } finally {
    submit.mockRestore();
  }
}
