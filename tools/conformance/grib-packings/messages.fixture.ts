import * as grib1 from "../../../packages/codec-grib1/src/packings";
import * as read2 from "../../../packages/codec-grib2/src/packings/read";
import * as write2 from "../../../packages/codec-grib2/src/packings/write";

// Just enough framing to reach the packed values, so that these tests depend on the packings alone.

function signed16(bytes, at) {
  const stored = bytes.readUInt16BE(at);
  return stored & 0x8000 ? 0x8000 - stored : stored;
}

function geometry1(grid) {
  const [ni, nj, m] = [6, 8, 10].map((at) => grid.readUInt16BE(at));
  if (grid[5] === 50) return { truncation: { j: ni, k: nj, m }, points: (ni + 1) * (ni + 2) };
  if (ni !== 65535) return { shape: grid[27] & 0x20 ? [ni, nj] : [nj, ni], points: ni * nj };
  const start = grid[4] - 1 + 4 * grid[3];
  const rowLengths = Array.from({ length: nj }, (_, row) => grid.readUInt16BE(start + 2 * row));
  return { rowLengths, points: rowLengths.reduce((a, b) => a + b) };
}

function geometry2(grid) {
  const points = grid.readUInt32BE(6);
  const template = grid.readUInt16BE(12);
  const [j, k, m, ni, nj] = [14, 18, 22, 30, 34].map((at) =>
    grid.readUIntBE(Math.min(at, grid.length - 4), 4),
  );
  if (template === 50) return { points, truncation: { j, k, m } };
  return template === 0 && ni * nj === points ? { points, shape: [nj, ni] } : { points };
}

function fields1(message) {
  let at = 8;
  const next = () => message.subarray(at, (at += message.readUIntBE(at, 3)));
  const product = next();
  const grid = next();
  const bitmap = product[7] & 0x40 ? next().subarray(6) : undefined;
  const decimalScaleFactor = signed16(product, 26);
  return [
    { edition: 1, ...geometry1(grid), bitmap, data: next(), decimalScaleFactor, product, grid },
  ];
}

function fields2(message) {
  const fields = [];
  const sections = [];
  let defined;
  for (let at = 16; at < message.length - 4;) {
    const section = message.subarray(at, (at += message.readUInt32BE(at)));
    sections[section[4]] = section;
    if (section[4] === 6 && section[5] === 0) defined = section.subarray(6);
    if (section[4] !== 7) continue;
    const bitmap = sections[6][5] === 255 ? undefined : defined;
    const before = sections.slice(0, 5).filter(Boolean);
    const parts = { representation: sections[5], data: section, bitmap, before };
    fields.push({ edition: 2, ...geometry2(sections[3]), ...parts });
  }
  return fields;
}

/** Every field of a file, as `unpack` takes it. */
export function fieldsOf(file) {
  const fields = [];
  for (let at = file.indexOf("GRIB"); at >= 0; at = file.indexOf("GRIB", at)) {
    const edition = file[at + 7];
    const length = edition === 1 ? file.readUIntBE(at + 4, 3) : file.readUInt32BE(at + 12);
    if (edition !== 1 && edition !== 2) at += 4;
    else fields.push(...(edition === 1 ? fields1 : fields2)(file.subarray(at, (at += length))));
  }
  return fields;
}

/** What a field's headers say of its packing. */
export function outline(field) {
  return field.edition === 1
    ? grib1.outlinePacking(field.data.subarray(0, grib1.OUTLINE_OCTETS), field.decimalScaleFactor)
    : read2.outlinePacking(field.representation);
}

/** A field's values. */
export async function decode(field, Type = Float64Array) {
  const values = new Type(field.points);
  await (field.edition === 1 ? grib1 : read2).unpack(field, values);
  return values;
}

/** A message with the headers of an edition 2 field, and other sections 5 to 7. */
export function withSections(field, sections) {
  const start = Buffer.from("GRIB\0\0\0\x02".padEnd(16, "\0"), "latin1");
  const message = Buffer.concat([start, ...field.before, ...sections, Buffer.from("7777")]);
  message.writeUInt32BE(message.length, 12);
  return message;
}

/** A message with the headers of an edition 1 field, and other sections 3 and 4. */
export function withSections1(field, { bitmap, data, decimalScaleFactor }) {
  const product = Buffer.from(field.product);
  product[7] = bitmap ? 0xc0 : 0x80;
  product.writeUInt16BE(Math.abs(decimalScaleFactor) | (decimalScaleFactor < 0 ? 0x8000 : 0), 26);
  const sections = [product, field.grid, ...(bitmap ? [bitmap] : []), data];
  const message = Buffer.concat([Buffer.from("GRIB\0\0\0\x01"), ...sections, Buffer.from("7777")]);
  message.writeUIntBE(message.length, 4, 3);
  return message;
}

/** A message with a field's headers, and values that we pack. */
export async function repack(field, values, options) {
  const request = { ...options, shape: field.shape, truncation: field.truncation };
  const packed = await (field.edition === 1 ? grib1 : write2).pack(values, request);
  const message =
    field.edition === 1
      ? withSections1(field, packed)
      : withSections(field, [packed.representation, packed.bitmap, packed.data]);
  return { ...packed, message };
}

/** The largest difference between two fields. It is infinite where their missing points differ. */
export function largestDifference(a, b) {
  if (a.length !== b.length) return Infinity;
  let largest = 0;
  for (let i = 0; i < a.length; i++) {
    if (Number.isNaN(a[i]) !== Number.isNaN(b[i])) return Infinity;
    if (!Number.isNaN(a[i])) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  }
  return largest;
}
