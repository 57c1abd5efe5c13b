// The compiler is imported from here, outside tsx, which would spend longer rewriting it than it takes to run.
import { tsImport } from "tsx/esm/api";

/** @type {typeof import("./build.js")} */
const { buildAll } = await tsImport("./build.ts", import.meta.url);
await buildAll(process.argv.slice(2), () => import("assemblyscript/asc"));
