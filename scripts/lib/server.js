// A plain static file server on loopback.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import nativePaths, { extname, posix } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/** @param {string} file */
export const typeOf = (file) => TYPES[extname(file)] ?? "text/plain";

/**
 * The file that an address asks for, or nothing if it is outside the folders served.
 * @param {Record<string, string>} folders
 * @param {string} url
 * @param {Pick<typeof nativePaths, "join">} paths the system's rules for file names
 * @returns {string | undefined}
 */
export function fileFor(folders, url, paths = nativePaths) {
  const { pathname } = new URL(url, "http://localhost");
  // An address has forward slashes everywhere, but Windows would follow a backslash too.
  const slashed = decodeURIComponent(pathname).replaceAll("\\", "/");
  const path = posix.normalize(slashed).replace(/\/$/, "/index.html");
  const prefix = Object.keys(folders).find((candidate) => path.startsWith(candidate));
  return prefix && paths.join(folders[prefix], path.slice(prefix.length));
}

/**
 * @param {Record<string, string>} folders what to serve under each path, such as `{"/": "dist"}`
 * @param {number} port 0 for any free one
 * @param {Record<string, string>} headers sent with every file
 * @returns {Promise<{origin: string, close: () => void}>}
 */
export function serve(folders, port = 0, headers = {}) {
  const server = createServer(async (request, response) => {
    try {
      const file = fileFor(folders, request.url ?? "/");
      if (!file) throw new Error("outside the folders served");
      const body = await readFile(file);
      response.writeHead(200, { ...headers, "content-type": typeOf(file) }).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return listen(server, port);
}

/**
 * @param {import("node:http").Server} server
 * @param {number} port 0 for any free one
 * @returns {Promise<{origin: string, close: () => void}>}
 */
export function listen(server, port) {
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
