import { Coordinate } from "../coordinates/coordinate";

export const HOUR = 3600;

const domain = {
  dimensions: ["y", "x"],
  shape: [3, 4],
  coordinates: [
    new Coordinate({ name: "y", points: [0, 1, 2] }),
    new Coordinate({ name: "x", points: [0, 1, 2, 3] }),
  ],
};

/** A record is twelve bytes, each a value. */
const decoder = { name: "test", decode: (record, _part, output) => output.set(record) };

export function describeVariable(varName, changes = {}) {
  const axes = [
    { role: "level", coordinates: [{ name: "level", units: "hPa" }] },
    { role: "member", coordinates: [{ name: "realization" }, { name: "kind" }] },
  ];
  return {
    key: varName,
    metadata: { varName },
    calendar: "standard",
    axes,
    decoder,
    domain: () => domain,
    ...changes,
  };
}

export const temperature = describeVariable("t");
export const rain = describeVariable("tp", {
  metadata: { varName: "tp", cellMethods: [{ method: "sum", coordinates: ["time"] }] },
});

/** The fields of a file in memory. Times are in hours, and point `i` holds `value + i`. */
export function fileOf(specs, name = "a.grib") {
  const bytes = Uint8Array.from(
    specs.flatMap(({ value = 0 }) => Array.from({ length: 12 }, (_, i) => value + i)),
  );
  const source = {
    name,
    size: bytes.length,
    bytesRead: 0,
    read: async (offset, length) => bytes.slice(offset, offset + length),
    readInto(target, offset) {
      source.bytesRead += target.length;
      target.set(bytes.subarray(offset, offset + target.length));
    },
  };
  return specs.map(
    ({ run = 0, step = 0, level = 500, member = 0, description = temperature, ...spec }, index) => {
      const [start, end] = [step]
        .flat()
        .concat(step)
        .map((hours) => (run + hours) * HOUR);
      return {
        description,
        source,
        number: index + 1,
        offset: index * 12,
        length: 12,
        part: 0,
        referenceTime: run * HOUR,
        start,
        end,
        time: end,
        interval: Array.isArray(step),
        scalars: [level, member, member === 0 ? "control" : "perturbed"],
        release: spec.expver && { name: "expver", label: `000${spec.expver}`, rank: spec.expver },
        dtype: "float32",
        bitsPerValue: 8,
        packingError: 0.5,
        linear: spec.linear ? { offset: index * 12, reference: 0, scale: 1 } : undefined,
      };
    },
  );
}
