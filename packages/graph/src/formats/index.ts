import { aString, checkOptions, oneOf } from "@supertile/matrix";
import type { Trace } from "@supertile/runtime";
import { analysisOf } from "../analysis.js";
import { requireTrace } from "../validate.js";
import { toDot } from "./dot.js";
import { toHtml } from "./html.js";
import { maxTasks, TRACE_FORMATS, type TraceFormat, tooLargeFor } from "./limits.js";
import { toSvg } from "./svg.js";
import { toText } from "./text.js";
import { toTraceEvents } from "./trace-events.js";

export type { TraceFormat };

export interface TraceFormatOptions {
  /** In place of the trace's own. */
  readonly title?: string;
}

const WRITERS: Record<TraceFormat, (trace: Trace) => string> = {
  text: toText,
  json: (trace) => `${JSON.stringify({ ...trace, analysis: analysisOf(trace) })}\n`,
  dot: toDot,
  svg: toSvg,
  html: toHtml,
  perfetto: toTraceEvents,
};

/** The text of a file that shows a graph or a run. `parseTrace` reads `"json"` and `"html"` back. */
export function formatTrace(trace: Trace, format: TraceFormat, options: TraceFormatOptions = {}): string {
  requireTrace("formatTrace", trace);
  oneOf(TRACE_FORMATS)(format, "the format");
  checkOptions("formatTrace", options, { title: aString });
  if (trace.tasks.length > maxTasks(format)) throw tooLargeFor(format);
  return WRITERS[format]({ ...trace, title: options.title ?? trace.title });
}
