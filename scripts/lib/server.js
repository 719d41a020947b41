// A plain static file server on loopback, with no special headers.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/**
 * @param {Record<string, string>} folders what to serve under each path, such as `{"/": "dist"}`
 * @param {number} port 0 for any free one
 * @returns {Promise<{origin: string, close: () => void}>}
 */
export function serve(folders, port = 0) {
  const server = createServer(async (request, response) => {
    try {
      const { pathname } = new URL(request.url ?? "/", "http://localhost");
      const path = normalize(decodeURIComponent(pathname)).replace(/\/$/, "/index.html");
      const prefix = Object.keys(folders).find((candidate) => path.startsWith(candidate));
      if (prefix === undefined) throw new Error("outside the folders served");
      const body = await readFile(join(folders[prefix], path.slice(prefix.length)));
      response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain" }).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({
        origin: `http://127.0.0.1:${address.port}`,
        close: () => server.close().closeAllConnections(),
      });
    });
  });
}
