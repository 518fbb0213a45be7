import { once } from "node:events";
import { createServer } from "node:http";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname } from "node:path";
import { GribError } from "@grib/errors";
import { namedFiles, pageFiles } from "./files";
import { sendFile, sendText } from "./send";

/** What to serve, and where. */
export interface ViewerOptions {
  /** Paths or globs of the files that the page opens. No other file can be fetched. */
  readonly files?: readonly string[];
  /** Default: any free one. */
  readonly port?: number;
}

/** A running server. */
export interface Viewer {
  /** The page's address, on loopback. */
  readonly url: string;
  /** Stops listening, and drops open connections. */
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
/** The port is left free, since a tunnel may change it. Only the name can be rebound. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
const BYTES = "application/octet-stream";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
};

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; " +
    "connect-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; " +
    "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-store",
};

/** Addresses are looked up in tables, and never turned into paths. */
function handlerFor(paths: readonly string[]) {
  const page = pageFiles();
  const data = new Map(
    paths.map((path, index) => [`/files/${index}/${encodeURIComponent(basename(path))}`, path]),
  );
  const files = [...data].map(([address, path]) => ({ name: basename(path), url: `.${address}` }));
  const list = JSON.stringify({ version: 1, files });

  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    if (!OWN_HOST.test(request.headers.host ?? "")) {
      return sendText(response, 403, `The viewer answers only as ${LOOPBACK} or localhost.\n`);
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.setHeader("Allow", "GET, HEAD");
      return sendText(response, 405, "The viewer only reads.\n");
    }
    const [address] = (request.url ?? "").split("?");
    if (address === "/files.json") return sendText(response, 200, list, "application/json");
    const path = page.get(address) ?? data.get(address);
    if (path === undefined) return sendText(response, 404, "Not found.\n");
    const type = (page.has(address) ? TYPES[extname(path)] : undefined) ?? BYTES;
    await sendFile(request, response, { path, type });
  };
}

/** Serves the viewer's page, and the named files by range, on loopback. */
export async function serveViewer({ files = [], port = 0 }: ViewerOptions = {}): Promise<Viewer> {
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw new GribError("invalid-argument", `a port is a number from 0 to 65535, not ${port}`);
  }
  const handle = handlerFor(await namedFiles(files));
  const server = createServer((request, response) => {
    handle(request, response).catch(() => {
      if (response.headersSent) response.destroy();
      else sendText(response, 404, "The file can no longer be read.\n");
    });
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const why = code === "EADDRINUSE" ? "it is in use; choose another" : message;
    throw new GribError("io", `cannot listen on port ${port}: ${why}`, { cause });
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
