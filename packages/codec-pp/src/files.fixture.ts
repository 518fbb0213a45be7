import { toFloat64 } from "@grib/array";
import { cubesFromFields } from "@grib/model";
import { pp } from "./index";

/** Word numbers from F03, kept apart from the reader's own list. Reals start at 46. */
// prettier-ignore
const WORD = {
  lbyr: 1, lbmon: 2, lbdat: 3, lbhr: 4, lbmin: 5, lbsec: 6, lbyrd: 7, lbmond: 8, lbdatd: 9,
  lbhrd: 10, lbtim: 13, lbft: 14, lblrec: 15, lbcode: 16, lbrow: 18, lbnpt: 19, lbext: 20,
  lbpack: 21, lbrel: 22, lbfc: 23, lbproc: 25, lbvc: 26, lbegin: 29, lbnrec: 30, lblev: 33,
  lbrsvd4: 37, lbsrce: 38, lbuser1: 39, lbuser4: 42, lbuser5: 43, lbuser7: 45, brsvd1: 46,
  brsvd2: 47, bdatum: 50, bmks: 64, blev: 52, brlev: 53, bhlev: 54, bhrlev: 55, bplat: 56, bplon: 57, bzy: 59, bdy: 60,
  bzx: 61, bdx: 62, bmdi: 63,
};

export const MISSING = -(2 ** 30);

/** Surface temperature on 2 × 3 points, at the start of a run on 1 January 2000. */
// prettier-ignore
const USUAL = {
  lbyr: 2000, lbmon: 1, lbdat: 1, lbyrd: 2000, lbmond: 1, lbdatd: 1, lbtim: 11, lbcode: 1,
  lbrow: 2, lbnpt: 3, lbrel: 3, lbvc: 129, lbuser1: 1, lbuser4: 24, lbuser7: 1, bplat: 90,
  bzy: 0, bdy: 10, bzx: -120, bdx: 120, bmdi: MISSING,
};

export function numbers(values, type, { size = 4, little = false } = {}) {
  const view = new DataView(new ArrayBuffer(values.length * size));
  const isLong = type === "Int" && size === 8;
  const set = `set${isLong ? "Big" : ""}${type}${size * 8}`;
  values.forEach((value, i) => view[set](i * size, isLong ? BigInt(value) : value, little));
  return Buffer.from(view.buffer);
}

function headerOf(words, format) {
  const all = new Array(64).fill(0);
  for (const [name, value] of Object.entries({ ...USUAL, ...words })) all[WORD[name] - 1] = value;
  return Buffer.concat([
    numbers(all.slice(0, 45), "Int", format),
    numbers(all.slice(45), "Float", format),
  ]);
}

/** A field is its header words, with `values` (or packed `data`) and `vectors` by code. */
function partsOf({ values = [1, 2, 3, 4, 5, 6], data, vectors = {}, ...words }, format) {
  const stored = words.lbpack % 10 === 2 ? { ...format, size: 4 } : format;
  const size = stored.size ?? 4;
  const extra = Buffer.concat(
    Object.entries(vectors).flatMap(([code, vector]) => [
      numbers([1000 * vector.length + Number(code)], "Int", stored),
      numbers(vector, "Float", stored),
    ]),
  );
  const body = Buffer.concat([
    data ?? numbers(values, words.lbuser1 > 1 ? "Int" : "Float", stored),
    extra,
  ]);
  return {
    body,
    words: { lblrec: Math.ceil(body.length / size), lbext: extra.length / size, ...words },
  };
}

export function ppFile(fields, format = {}) {
  const marker = ({ length }) =>
    numbers([length], "Int", { ...format, size: format.marker ?? format.size });
  return Buffer.concat(
    fields.flatMap((field) => {
      const { body, words } = partsOf(field, format);
      return [headerOf(words, format), body].flatMap((record) => [
        marker(record),
        record,
        marker(record),
      ]);
    }),
  );
}

/** Constants start at word 257, the lookup table at 401, and each field has 32 words from 1025. */
export function fieldsfile(fields, { size = 8, little = false, fixed = {}, constants = [] } = {}) {
  const format = { size, little };
  const file = Buffer.alloc((1024 + 32 * fields.length) * size);
  const head = {
    1: 20,
    2: 1,
    5: 3,
    9: 6,
    150: 401,
    151: 64,
    152: fields.length + 1,
    160: 1025,
    ...fixed,
  };
  const words = Array.from({ length: 256 }, (_, i) => head[i + 1] ?? -32768);
  file.set(numbers(words, "Int", format));
  file.set(numbers(constants, "Float", format), 256 * size);
  fields.forEach((field, i) => {
    const { body, words } = partsOf(field, format);
    const lbegin = 1024 + 32 * i;
    file.set(headerOf({ lbegin, lbnrec: 32, ...words }, format), (400 + 64 * i) * size);
    file.set(body, lbegin * size);
  });
  file.set(numbers([-99], "Int", format), (400 + 64 * fields.length) * size);
  return file;
}

export function sourceOf(bytes, name = "a.pp") {
  const source = {
    name,
    size: bytes.length,
    bytesRead: 0,
    async read(offset, length) {
      if (offset < 0 || offset + length > bytes.length) throw new Error("read past the end");
      source.bytesRead += length;
      return bytes.subarray(offset, offset + length);
    },
    readInto: (target, offset) => target.set(bytes.subarray(offset, offset + target.length)),
  };
  return source;
}

export async function scan(bytes, options) {
  const fields = [];
  const source = "read" in bytes ? bytes : sourceOf(bytes);
  for await (const batch of pp.scan(source, options)) fields.push(...batch);
  return fields;
}

export async function load(bytes, { salvage } = {}) {
  const warnings = [];
  const options = { salvage, onWarning: ({ message }) => warnings.push(message) };
  const fields = await scan(bytes, options);
  const cubes = await cubesFromFields(fields, options);
  return { fields, cubes, cube: cubes[0], warnings };
}

export const valuesOf = async (cube) => [...toFloat64(await cube.read())];
export const pointsOf = async (cube, name) => [...(await cube.coordinate(name).load()).values];
