import { joinBytes } from "@grib/codec-common/internal";
import { cubesFromFields } from "@grib/model";
import { encode } from "./encode";
import { decode, grib1 } from "./format";

export const GRID = {
  kind: "rectilinear",
  crs: { kind: "latitude_longitude" },
  x: Float64Array.of(-10, 0, 10, 20),
  y: Float64Array.of(60, 50, 40),
};
export const VALUES = Array.from({ length: 12 }, (_, i) => i + 1);

/** An ERA5 message of 2 m temperature, unless told otherwise. */
export function message({
  date = "2020-01-01",
  mars = {},
  values = VALUES,
  grid = GRID,
  pv,
  bits,
  ...keys
} = {}) {
  return encode({
    grid,
    values,
    date,
    pv,
    bits,
    keys: { indicatorOfParameter: 167, ...keys },
    mars: mars === null ? undefined : { class: "ea", ...mars },
  });
}

export async function fieldOf(keys, options) {
  return (await decode(message(keys), options))[0];
}

export async function cubesOf(messages, options = {}) {
  return cubesFromFields(await decode(joinBytes(messages), options), options);
}

export async function saved(cubes, options) {
  const pieces = [];
  await grib1.write(
    cubes,
    { name: "out", write: async (bytes) => void pieces.push(bytes.slice()) },
    options,
  );
  return joinBytes(pieces);
}

/** A field's interval as `2020-01-01T00/2020-01-02T00`. */
export function period({ start, end }) {
  return [start, end].map((time) => new Date(time * 1000).toISOString().slice(0, 13)).join("/");
}
