import { open } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import parseRange from "range-parser";

/** Answers with a short text. */
export function sendText(
  response: ServerResponse,
  status: number,
  text: string,
  type = "text/plain; charset=utf-8",
): void {
  response.writeHead(status, { "Content-Type": type, "Content-Length": Buffer.byteLength(text) });
  response.end(text);
}

/** Answers with a file, or the one range of it that was asked for. */
export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  { path, type }: { readonly path: string; readonly type: string },
): Promise<void> {
  const file = await open(path);
  try {
    const { size, mtimeMs } = await file.stat();
    // The page compares tags, so that it never mixes the bytes of two versions of a file.
    const tag = `"${size}-${mtimeMs}"`;
    const { range: wanted = "", "if-range": condition = tag } = request.headers;
    const ranges = wanted.startsWith("bytes=") && condition === tag ? parseRange(size, wanted) : -2;
    if (ranges === -1) {
      response.setHeader("Content-Range", `bytes */${size}`);
      return sendText(response, 416, "The range lies outside the file.\n");
    }
    const range = ranges !== -2 && ranges.length === 1 ? ranges[0] : undefined;
    const { start, end } = range ?? { start: 0, end: size - 1 };
    response.writeHead(range ? 206 : 200, {
      "Content-Type": type,
      "Content-Length": end - start + 1,
      "Accept-Ranges": "bytes",
      ETag: tag,
      ...(range && { "Content-Range": `bytes ${start}-${end}/${size}` }),
    });
    if (request.method === "HEAD" || size === 0) return void response.end();
    const options = { start, end, autoClose: false, highWaterMark: 2 ** 20 };
    await pipeline(file.createReadStream(options), response);
  } finally {
    await file.close();
  }
}
