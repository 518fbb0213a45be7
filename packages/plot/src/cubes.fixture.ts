import { inflateSync } from "node:zlib";
import { Coordinate, Cube } from "@grib/model";

const steps = (count, first, step) => Array.from({ length: count }, (_, i) => first + i * step);

/** Coordinates by name. */
export const axes = {
  latitude: (points = steps(6, 35, 5)) =>
    new Coordinate({ standardName: "latitude", units: "degrees_north", points }),
  longitude: (points = steps(8, -10, 5)) =>
    new Coordinate({ standardName: "longitude", units: "degrees_east", points }),
  time: (points = steps(6, 0, 1), more = {}) =>
    new Coordinate({ standardName: "time", units: "days since 2020-01-01", points, ...more }),
  pressure: (points = [100_000, 85_000, 70_000, 50_000, 30_000]) =>
    new Coordinate({ standardName: "air_pressure", units: "Pa", points }),
  member: () => new Coordinate({ standardName: "realization", units: "1", points: steps(5, 0, 1) }),
};

/** A cube on some coordinates, whose values are a function of theirs. */
export function cubeOn(coordinates, valueAt, metadata = {}) {
  const places = coordinates.reduce(
    (all, { values }) => all.flatMap((place) => [...values].map((value) => [...place, value])),
    [[]],
  );
  return new Cube({
    standardName: "air_temperature",
    units: "K",
    data: Float64Array.from(places, (place) => valueAt(...place)),
    shape: coordinates.map(({ size }) => size),
    dimensions: coordinates.map(({ name }) => name),
    coordinates,
    ...metadata,
  });
}

/** Each piece of text in a figure, with its position in its group. */
export const texts = (svg) =>
  [...svg.matchAll(/<text x="(.+?)" y="(.+?)"[^>]*>(.*?)<\/text>/g)].map(([, x, y, words]) => ({
    x: Number(x),
    y: Number(y),
    words,
  }));

/** The points of each unbroken piece of the paths of one class. */
export const runs = (svg, name) =>
  [...svg.matchAll(new RegExp(`<path d="([^"]+)"[^>]*class="${name}"`, "g"))].flatMap(([, data]) =>
    data
      .split("M")
      .slice(1)
      .map((run) => run.split("L").map((point) => point.split(" ").map(Number))),
  );

/** The colour of the first embedded image, at fractions of the way across and down. */
export function rasterOf(svg) {
  const png = Buffer.from(/base64,([^"]+)/.exec(svg)[1], "base64");
  const chunk = (type) => {
    const at = png.indexOf(type);
    return png.subarray(at + 4, at + 4 + png.readUInt32BE(at - 4));
  };
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const rows = inflateSync(chunk("IDAT"));
  return (across, down) => {
    const code = rows[Math.floor(down * height) * (width + 1) + 1 + Math.floor(across * width)];
    return chunk("tRNS")[code]
      ? `#${chunk("PLTE").toString("hex", 3 * code, 3 * code + 3)}`
      : "none";
  };
}
