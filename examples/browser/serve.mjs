// Serves the example on localhost, with the two headers that let a page share memory between threads.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const ROOT = new URL("../../", import.meta.url);
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".mjs": "text/javascript" };
const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

const server = createServer(async (request, response) => {
  const { pathname } = new URL(request.url ?? "/", "http://localhost");
  const path = pathname.startsWith("/dist/")
    ? pathname
    : `/examples/browser${pathname === "/" ? "/index.html" : pathname}`;
  const body = await readFile(new URL(`.${path}`, ROOT)).catch(() => undefined);
  response
    .writeHead(body ? 200 : 404, { ...ISOLATION, "Content-Type": TYPES[extname(path)] ?? "text/plain" })
    .end(body);
});

server.listen(Number(process.env.PORT ?? 8080), "127.0.0.1", () => {
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`Open http://127.0.0.1:${port}/`);
});
