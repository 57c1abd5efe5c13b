import { writeFile } from "node:fs/promises";
import type { RunOptions, Trace } from "@supertile/api";
import type { Command } from "commander";

export interface TraceFlags {
  readonly trace?: string;
}

export function withTraceFlag(command: Command): Command {
  return command.option("--trace <file>", "record every task's worker and times, as JSON");
}

/** The options that make a call record what the flags ask for, and what then writes it. */
export function traceWriter(
  { trace: path }: TraceFlags,
  title: string,
): { options: RunOptions; write(): Promise<void> } {
  let recorded: Trace | undefined;
  const onTrace = (trace: Trace): void => {
    recorded = trace;
  };
  return {
    options: path ? { onTrace } : {},
    write: async () => (path ? writeFile(path, JSON.stringify({ title, ...recorded })) : undefined),
  };
}
