// Messages that we read but do not write. Each is a message of ours in which some sections are
// replaced by octets set down here.
import { encode as encode1 } from "@grib/codec-grib1";
import { decode, encode as encode2, productTemplates } from "@grib/codec-grib2";
import type { Grid } from "@grib/geo";

type Octets = readonly number[];

/** Six values, and the grid on which they lie. */
interface Field {
  readonly grid: Grid;
  readonly values: readonly number[];
}

const date = "2020-01-01";
const rows = (...x: number[]): Grid => ({
  kind: "rectilinear",
  crs: { kind: "latitude_longitude" },
  x: Float64Array.from(x),
  y: Float64Array.of(0, 1),
});

/** Two rows of three values, without a bitmap and with one. */
const MAPS: readonly Field[] = [
  { grid: rows(0, 1, 2), values: [1, 2, 3, 4, 5, 6] },
  { grid: rows(0, 1, 2, 3), values: [1, NaN, 2, 3, 4, 5, 6, NaN] },
];
const HARMONICS: Field = {
  grid: { kind: "spectral", j: 1, k: 1, m: 1 },
  values: [1, 0, 3, 0, 5, 6],
};

const two = (number: number): Octets => [number >> 8, number & 255];
const four = (number: number): Octets => [0, 0, ...two(number)];
const IEEE_ONE = [0x3f, 0x80, 0, 0];
const IBM_ONE = [0x41, 0x10, 0, 0];
const CODES = [9, 8, 7, 6, 5, 4];

/** A message of edition 1, whose section 4 has these flags and these octets from the 11th on. */
function edition1(field: Field, flags: number, octets: Octets): Uint8Array {
  const message = Buffer.from(encode1({ ...field, date, keys: { indicatorOfParameter: 130 } }));
  let start = 8;
  const sections = message[15] & 0x40 ? 3 : 2;
  for (let i = 0; i < sections; i++) start += message.readUIntBE(start, 3);
  const section = [0, ...two(10 + octets.length), flags, ...two(0), ...IBM_ONE, ...octets];
  const whole = Buffer.concat([
    message.subarray(0, start),
    Buffer.from(section),
    message.subarray(-4),
  ]);
  whole.writeUIntBE(whole.length, 4, 3);
  return whole;
}

/** The WMO's second-order packing of two groups, with what describes them. */
function secondOrder(extendedFlags: number, description: Octets): Octets {
  const firsts = 22 + description.length;
  const pointers = [...two(firsts), extendedFlags, ...two(firsts + 2)];
  return [8, ...pointers, ...two(2), ...two(6), 0, ...description, 10, 20, ...CODES];
}

/** The widths, lengths and references of two of ECMWF's groups, after `order` first values. */
const groups = (order: number): Octets => [8, 8, 2, 4 - order, 10, 20, ...CODES.slice(order)];

/** The width of the first values of spatial differencing, the values and the bias. */
const differencing = (order: number): Octets =>
  order === 0 ? [] : [8, ...CODES.slice(0, order), 0x81];

/** ECMWF's extended second-order packing. Every other order is given boustrophedonic rows. */
function extendedSecondOrder(order: number): Octets {
  const flags = 0x18 | (order % 2 ? 0x04 : 0) | order;
  const counts = [...two(2), ...two(6), 0];
  return [8, ...two(0), flags, ...two(0), ...counts, 8, 8, ...two(0)].concat(
    differencing(order),
    groups(order),
  );
}

/** Edition 1: second-order packing of each kind, IEEE floats and harmonics. */
export function readOnlyGrib1(): Uint8Array[] {
  const secondOrders = [
    secondOrder(0x10, [8, 8]),
    secondOrder(0x20, [8, 0b1010_0000]),
    secondOrder(0x30, [8, 8, 0b1000_1000]),
    ...[0, 1, 2, 3].map(extendedSecondOrder),
  ];
  return [
    ...MAPS.flatMap((field) => [
      ...secondOrders.map((octets) => edition1(field, 0x50, octets)),
      edition1(field, 0x30, [32, 1, ...CODES.flatMap(() => IEEE_ONE)]),
      edition1(field, 0x30, [64, 2, ...CODES.flatMap(() => [...IEEE_ONE, ...four(0)])]),
    ]),
    edition1(HARMONICS, 0xc0, [
      8,
      ...two(27),
      ...two(0),
      0,
      0,
      0,
      ...IBM_ONE,
      ...four(0),
      ...CODES.slice(2),
    ]),
    edition1(HARMONICS, 0x80, [8, ...IBM_ONE, ...CODES.slice(1)]),
  ];
}

/** A message of edition 2 in which some sections have other contents, from their 6th octet on. */
async function withSections(field: Field, bodies: Partial<Record<number, Octets>>) {
  const message = Buffer.from(await encode2({ ...field, date, parameter: [0, 0, 0] }));
  const parts = [message.subarray(0, 16)];
  for (let start = 16; start < message.length - 4; start += message.readUInt32BE(start)) {
    const [length, number] = [message.readUInt32BE(start), message[start + 4]];
    const body = bodies[number];
    const replaced = body && Buffer.from([...four(5 + body.length), number, ...body]);
    parts.push(replaced ?? message.subarray(start, start + length));
  }
  const whole = Buffer.concat([...parts, message.subarray(-4)]);
  whole.writeUInt32BE(whole.length, 12);
  return whole;
}

/** A message of edition 2, with the keys of a packing from octet 12 of section 5, and its data. */
function edition2(field: Field, template: number, keys: Octets, data: Octets) {
  return withSections(field, { 5: [...four(6), ...two(template), ...keys], 7: data });
}

/** A message for each product template. Every octet is 1, which makes each list one item long. */
export async function everyProduct(): Promise<Uint8Array[]> {
  const filled = (template: number, length: number) =>
    withSections(MAPS[0], { 4: [...two(0), ...two(template), ...Buffer.alloc(length, 1)] });
  return Promise.all(
    (await productTemplates()).map(async ({ template }) => {
      const short = await filled(template, 200);
      // Wave spectra count their lists in two octets, and so have 257 items.
      return decode(short).then(
        () => short,
        () => filled(template, 2400),
      );
    }),
  );
}

/** Edition 2: templates 5.2, 5.50, 5.61, 5.200 and 5.50002. */
export function readOnlyGrib2(): Promise<Uint8Array[]> {
  const scaling = [...IEEE_ONE, ...two(0), ...two(0), 8];
  const complex = (missing: number) =>
    [
      scaling,
      [0, 1, missing],
      four(0),
      four(0),
      four(2),
      [0, 8],
      four(1),
      [1],
      four(4),
      [8],
    ].flat();
  const extended = (order: number) =>
    [
      scaling,
      [8],
      four(2),
      four(6),
      [8, 8, order % 2 ? 0x80 : 0, order],
      differencing(order),
    ].flat();
  const levels = [8, ...two(2), ...two(2), 1, ...two(10), ...two(25)];
  return Promise.all([
    ...MAPS.flatMap((field) => [
      ...[0, 1, 2].map((missing) =>
        edition2(field, 2, complex(missing), [10, 20, 8, 8, 1, 3, 255, 254, ...CODES.slice(2)]),
      ),
      edition2(field, 61, [...scaling, ...IEEE_ONE], CODES),
      edition2(field, 200, levels, [1, 6, 0, 2]),
      ...[0, 1, 2, 3].map((order) => edition2(field, 50002, extended(order), groups(order))),
    ]),
    edition2(HARMONICS, 50, [...scaling, ...IEEE_ONE], CODES.slice(1)),
  ]);
}
