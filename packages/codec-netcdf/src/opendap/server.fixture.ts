import { createServer } from "node:http";
import { dense, index, toScalars } from "@grib/array";

const TYPES = {
  uint8: "Byte",
  int16: "Int16",
  uint16: "UInt16",
  int32: "Int32",
  float32: "Float32",
  float64: "Float64",
  string: "String",
};

const escape = (name) => encodeURIComponent(name);
const quote = (text) => `"${text.replace(/["\\]/g, "\\$&")}"`;

function declare({ name, dimensions, data }) {
  const axes = dimensions.map((axis, k) => `[${escape(axis)} = ${data.shape[k]}]`);
  return `${TYPES[data.dtype]} ${escape(name)}${axes.join("")};\n`;
}

function table(name, attributes) {
  const lines = Object.entries(attributes).map(([key, value]) =>
    typeof value === "string"
      ? `String ${key} ${quote(value)};\n`
      : `${TYPES[dense(value).dtype]} ${key} ${value.join(", ")};\n`,
  );
  return `${escape(name)} {\n${lines.join("")}}\n`;
}

function word(value, method = "writeInt32BE", length = 4) {
  const bytes = Buffer.alloc(length);
  bytes[method](value);
  return bytes;
}

const pad = (bytes) => Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));

async function xdr({ data }) {
  const values = toScalars(await data.read());
  const count = data.shape.length > 0 ? [word(values.length)] : [];
  if (data.dtype === "string") {
    return [
      ...count,
      ...values.flatMap((text) => [word(Buffer.byteLength(text)), pad(Buffer.from(text))]),
    ];
  }
  if (data.dtype === "uint8" && count.length > 0)
    return [...count, ...count, pad(Buffer.from(values))];
  const form = { float32: ["writeFloatBE"], float64: ["writeDoubleBE", 8] }[data.dtype] ?? [];
  return [...count, ...count, ...values.map((value) => word(value ?? NaN, ...form))];
}

/** Serves a dataset over DAP2 on loopback. A variable with coordinates on all axes is a Grid. */
export async function serveDap(dataset) {
  const find = (name) => dataset.variables.find((each) => each.name === name);
  const mapsOf = ({ name, dimensions }) =>
    !dimensions.includes(name) && dimensions.every(find) ? dimensions.map(find) : [];
  const grid = (array, maps) =>
    maps.length === 0
      ? declare(array)
      : `Grid {\nARRAY:\n${declare(array)}MAPS:\n${maps.map(declare).join("")}} ${escape(array.name)};\n`;

  /** The declaration and the variables for one clause of a constraint. */
  function project(clause) {
    const [top, member] = clause.split("[")[0].split(".").map(decodeURIComponent);
    const ranges = Array.from(clause.matchAll(/\[([\d:]+)\]/g), ([, text]) => {
      const parts = text.split(":").map(Number);
      return { start: parts[0], stop: parts.at(-1) + 1, step: parts.length === 3 ? parts[1] : 1 };
    });
    const cut = (whole, selectors) => ({ ...whole, data: index(whole.data, selectors) });
    const array = cut(find(member ?? top), ranges);
    if (member) return [`Structure {\n${declare(array)}} ${escape(top)};\n`, [array]];
    const maps = mapsOf(array).map((map, axis) => cut(map, ranges.slice(axis, axis + 1)));
    return [grid(array, maps), [array, ...maps]];
  }

  async function answer({ pathname, search }) {
    if (pathname.endsWith(".das")) {
      const tables = dataset.variables.map(({ name, attributes }) => table(name, attributes));
      return `Attributes {\n${tables.join("")}${table("NC_GLOBAL", dataset.attributes)}}\n`;
    }
    const clauses = search
      ? decodeURIComponent(search.slice(1)).split(",")
      : dataset.variables.map(({ name }) => escape(name));
    const parts = clauses.map(project);
    const dds = `Dataset {\n${parts.map(([text]) => text).join("")}} sample.nc;\n`;
    if (pathname.endsWith(".dds")) return dds;
    const values = await Promise.all(parts.flatMap(([, arrays]) => arrays).map(xdr));
    return Buffer.concat([Buffer.from(`${dds}Data:\n`), ...values.flat()]);
  }

  const sent = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://127.0.0.1");
    if (!/^\/sample\.nc\.(dds|das|dods)$/.test(url.pathname)) return response.writeHead(404).end();
    const body = await answer(url).catch(
      () => 'Error {\n code = 400;\n message = "no such variable";\n};',
    );
    sent.push(body.length);
    return response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/sample.nc`, sent, close };
}
