import { aString, checkOptions, LinAlgError } from "@supertile/matrix";
import type { Trace } from "@supertile/runtime";
import { DATA_ID, type PackedTrace, unpack } from "./packed.js";
import { faultOf, versionFault } from "./validate.js";

const EMBEDDED = new RegExp(`<script type="application/json" id="${DATA_ID}">([^<]*)</script>`);

/** Reads a trace from its JSON, or from its HTML page. `file` is what errors call it. */
export function parseTrace(text: string, options: { readonly file?: string } = {}): Trace {
  aString(text, "the text of parseTrace");
  checkOptions("parseTrace", options, { file: aString });
  const { file } = options;
  const refusal = (reason: string): LinAlgError =>
    new LinAlgError("FORMAT", `cannot read ${file ?? "the trace"}: ${reason}`, file ? { file } : {});
  const embedded = text.trimStart().startsWith("<") ? EMBEDDED.exec(text)?.[1] : undefined;
  let value: unknown;
  try {
    value = JSON.parse(embedded ?? text.trimStart());
    if (embedded && !versionFault(value)) value = unpack(value as PackedTrace);
  } catch {
    throw refusal("it is not the whole of a trace's JSON or HTML page");
  }
  if (Object.hasOwn(Object(value), "traceEvents")) throw refusal("an export for Perfetto leaves out the graph");
  const fault = faultOf(value);
  if (fault) throw refusal(fault);
  const { analysis: _, ...trace } = value as Trace & { analysis?: unknown };
  return trace;
}
