import { dense, lazy, toScalars } from "@grib/array";
import { writeDataset } from "./write";

/** Bytes as a source that records its reads. A slow one answers asynchronously. */
export function sourceOf(bytes, { slow = false } = {}) {
  const reads = [];
  const fill = (target, offset) => {
    if (offset + target.length > bytes.length) throw new Error("read past the end");
    reads.push(target.length);
    target.set(bytes.subarray(offset, offset + target.length));
  };
  return {
    name: "test.nc",
    size: bytes.length,
    reads,
    readInto: slow ? (...range) => Promise.resolve().then(() => fill(...range)) : fill,
    async read(offset, length) {
      const target = new Uint8Array(length);
      fill(target, offset);
      return target;
    },
  };
}

/** The bytes that `write` gives to a sink. */
export async function collect(write) {
  const pieces = [];
  await write({ name: "test.nc", write: async (bytes) => void pieces.push(bytes.slice()) });
  return new Uint8Array(Buffer.concat(pieces));
}

export const fileOf = (dataset, options = {}) =>
  collect((sink) => writeDataset(dataset, sink, options));

export function variable(name, sizes, values, attributes = {}) {
  const data = lazy(dense(values, Object.values(sizes)));
  return { name, dimensions: Object.keys(sizes), attributes, data };
}

export const ramp = (Type, length) => Type.from({ length }, (_, k) => k - 3);

/** One variable, `v`, whose values count up from −3. */
export function rampDataset(sizes, { Type = Float32Array, unlimited = "" } = {}) {
  const length = Object.values(sizes).reduce((a, b) => a * b, 1);
  return {
    name: "",
    attributes: {},
    dimensions: Object.entries(sizes).map(([name, size]) => ({
      name,
      size,
      unlimited: name === unlimited,
    })),
    variables: [variable("v", sizes, ramp(Type, length))],
  };
}

/** Every classic type, with lengths that need padding, in and out of records. */
export function classicDataset() {
  const station = variable(
    "station",
    { station: 3, letters: 3 },
    new TextEncoder().encode("ab\0cdef\0\0"),
  );
  return {
    name: "",
    attributes: { title: "Zürich, 5 °C", empty: "", range: Float64Array.of(-1.5, NaN) },
    dimensions: [
      { name: "time", size: 4, unlimited: true },
      { name: "station", size: 3 },
      { name: "letters", size: 3 },
    ],
    variables: [
      variable("time", { time: 4 }, ramp(Float64Array, 4), { units: "days since 2000-01-01" }),
      { ...station, char: true },
      variable("flag", { time: 4, station: 3 }, ramp(Int8Array, 12), {
        _FillValue: Int8Array.of(-3),
      }),
      variable("count", { time: 4, station: 3 }, ramp(Int16Array, 12), {
        odd: Int16Array.of(1, 2, 3),
      }),
      variable("letters", { station: 3 }, ramp(Float32Array, 3)),
      variable("scalar", {}, Int32Array.of(-70000)),
    ],
  };
}

/** A group as plain data, for comparing. */
export async function contentsOf({ name, attributes, dimensions, variables, groups = [] }) {
  const read = async ({ name, dimensions, attributes, char = false, data }) => {
    const values = toScalars(await data.read());
    return { name, dimensions, attributes, char, dtype: data.dtype, values };
  };
  return {
    name,
    attributes,
    dimensions: dimensions.map(({ name, size, unlimited = false }) => ({ name, size, unlimited })),
    variables: await Promise.all(variables.map(read)),
    groups: await Promise.all(groups.map(contentsOf)),
  };
}
