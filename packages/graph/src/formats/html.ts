import type { Trace } from "@supertile/runtime";
import { DATA_ID, pack } from "../packed.js";
import { escapeMarkup } from "../words.js";
import { titleOf } from "./limits.js";

/** The build puts the bundled viewer here, as JSON: an object would land in a chunk that every entry point loads. */
declare const SUPERTILE_VIEWER: string;

/** The page may load nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

export function toHtml(trace: Trace): string {
  const { script, style, body } = JSON.parse(SUPERTILE_VIEWER);
  // With no "<" in it, nothing in the data can end its element.
  const data = JSON.stringify(pack(trace)).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${escapeMarkup(titleOf(trace))}</title>
<style>${style}</style>
</head>
<body>
${body}
<script type="application/json" id="${DATA_ID}">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
