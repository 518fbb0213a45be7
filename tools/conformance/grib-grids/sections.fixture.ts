import { DEGREE } from "@grib/geo/internal";
import { readdirSync, readFileSync } from "node:fs";
import { gridPositions } from "@grib/geo";
import * as edition1 from "../../../packages/codec-grib1/src/grids";
import * as read2 from "../../../packages/codec-grib2/src/grids/read";
import * as templates2 from "../../../packages/codec-grib2/src/grids/templates";
import * as write2 from "../../../packages/codec-grib2/src/grids/write";
import { shared } from "../environment";

export const CODECS = { 1: edition1, 2: { ...read2, ...templates2, ...write2 } };

/** The edition and grid section of each field in a file, found without our own framing. */
export function gridSections(path) {
  const bytes = readFileSync(path);
  const fields = [];
  for (let start = bytes.indexOf("GRIB"); start >= 0;) {
    const edition = bytes[start + 7];
    let length = 4;
    if (edition === 1) {
      const at = start + 8 + bytes.readUIntBE(start + 8, 3);
      fields.push({ edition, section: bytes.subarray(at, at + bytes.readUIntBE(at, 3)) });
      length = bytes.readUIntBE(start + 4, 3) & 0x7fffff;
    } else if (edition === 2) {
      length = bytes.readUInt32BE(start + 12);
      let section;
      for (let at = start + 16; at < start + length - 4; at += bytes.readUInt32BE(at)) {
        if (bytes[at + 4] === 3) section = bytes.subarray(at, at + bytes.readUInt32BE(at));
        if (bytes[at + 4] === 7) fields.push({ edition, section });
      }
    }
    start = bytes.indexOf("GRIB", start + length);
  }
  return fields.map(({ edition, section }) => ({ edition, section: Uint8Array.from(section) }));
}

/** Every field of the corpus that has expected values, beside its grid section. */
export function corpusFields() {
  return readdirSync(shared("corpus/expected/grib")).flatMap((json) => {
    const file = json.replace(/\.json$/, "");
    const { fields } = JSON.parse(readFileSync(shared("corpus/expected/grib", json), "utf8"));
    const sections = gridSections(shared("corpus/grib", file));
    return fields.map((expected, i) => ({ name: `${file} ${i + 1}`, expected, ...sections[i] }));
  });
}

/** The first of the fields on each grid. */
export function distinct(fields) {
  const first = new Map();
  for (const field of fields) {
    const key = Buffer.from(field.section).toString("latin1");
    if (!first.has(key)) first.set(key, field);
  }
  return [...first.values()];
}

/** `[latitude, longitude]` of one point. */
export function positionAt(grid, index) {
  const { latitudes, longitudes } = gridPositions(grid, index, index + 1);
  return [latitudes[0], longitudes[0]];
}

/** The distance between nearby positions in degrees. */
export function separation([latitude, longitude], other) {
  const east = (2 * Math.sin(((longitude - other[1]) * DEGREE) / 2)) / DEGREE;
  return Math.hypot(latitude - other[0], east * Math.cos(latitude * DEGREE));
}

/** The first and last points, and others that fall in no pattern of rows or columns. */
export function scattered(points) {
  const others = Array.from({ length: 60 }, (_, i) => Math.floor(((i * 0.618034) % 1) * points));
  return [...others, points - 1];
}

/** How far our points are from a peer's. Points off the Earth are `null` there. */
export function furthest(grid, indices, positions) {
  const gaps = indices.map((index, i) => {
    const ours = positionAt(grid, index);
    if (positions[i] === null) return Number.isNaN(ours[0]) ? 0 : Infinity;
    return separation(ours, positions[i]);
  });
  return Math.max(...gaps);
}
