import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { crc32, deflateRawSync } from "node:zlib";
import { toFloat64 } from "@grib/array";
import { encode } from "@grib/codec-grib1";
import { onTestFinished } from "vitest";

/** A field of `side` × `side` points, in which point `i` holds `value + i`. */
export function message({ code = 167, day = 1, value = 0, side = 2, keys = {} } = {}) {
  const axis = Float64Array.from({ length: side }, (_, i) => i / 4);
  return encode({
    grid: { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x: axis, y: axis },
    values: Array.from({ length: side * side }, (_, i) => value + i),
    date: new Date(Date.UTC(2020, 0, day)).toISOString(),
    keys: { indicatorOfParameter: code, ...keys },
  });
}

/** A field for each day, whose first point holds the day's number. */
export const days = (...list) => Buffer.concat(list.map((day) => message({ day, value: day })));

export const firstPoints = async (cube) => [
  ...toFloat64(await cube.isel({ latitude: 0, longitude: 0 }).read()),
];

/** A temporary folder for one test, and a function that gives paths in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "grib-io-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  return (name = "") => join(folder, name);
}

/** A zip archive, as PKWARE's note lays it out. */
export function zip(files) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const [bodies, directory] = [[], []];
  for (const [name, bytes] of Object.entries(files)) {
    const data = deflateRawSync(bytes);
    const shared = Buffer.concat([
      Buffer.from([20, 0, 0, 0, 8, 0]),
      words(0x210000, crc32(bytes), data.length, bytes.length, name.length),
    ]);
    const offset = words(Buffer.concat(bodies).length);
    directory.push(
      words(0x02014b50),
      Buffer.from([20, 0]),
      shared,
      Buffer.alloc(10),
      offset,
      Buffer.from(name),
    );
    bodies.push(words(0x04034b50), shared, Buffer.from(name), data);
  }
  const [body, list] = [Buffer.concat(bodies), Buffer.concat(directory)];
  const count = Object.keys(files).length * 0x10001;
  return Buffer.concat([
    body,
    list,
    words(0x06054b50, 0, count, list.length, body.length),
    Buffer.alloc(2),
  ]);
}

/** A web server on loopback for one test. `intercept` may answer a request in its place. */
export async function serve(files, { ranges = true, intercept } = {}) {
  const seen = { requests: 0, bytes: 0, open: 0, mostOpen: 0 };
  const server = createServer(async (request, response) => {
    seen.requests++;
    seen.mostOpen = Math.max(seen.mostOpen, ++seen.open);
    await new Promise(setImmediate);
    seen.open--;
    if (intercept?.(request, response, seen)) return;
    const file =
      files[decodeURIComponent(new URL(request.url, "http://localhost").pathname.slice(1))];
    if (!file) return void response.writeHead(404).end();
    const [, first, last] = (ranges && /bytes=(\d+)-(\d+)/.exec(request.headers.range ?? "")) || [];
    const body = first === undefined ? file : file.subarray(Number(first), Number(last) + 1);
    const range = first && {
      "content-range": `bytes ${first}-${Number(first) + body.length - 1}/${file.length}`,
    };
    seen.bytes += body.length;
    response.writeHead(range ? 206 : 200, { etag: `"${crc32(file)}"`, ...range }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: (name) => `http://127.0.0.1:${server.address().port}/${name}`, seen };
}
