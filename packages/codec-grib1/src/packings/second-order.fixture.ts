import { BitWriter } from "@grib/codec-common/internal";

const list = (numbers, width) => [...new BitWriter().writeAll(numbers, width).finish()];

/** Section 4 in the WMO's second-order packing, from groups of `{ first, width, codes }`. */
function section(extendedFlag, groups) {
  const count = groups.reduce((sum, { codes }) => sum + codes.length, 0);
  const starts = groups.flatMap(({ codes }) => codes.map((_, i) => (i === 0 ? 1 : 0)));
  const widths = groups.slice(0, extendedFlag & 0x10 ? undefined : 1).map(({ width }) => width);
  const described = [...widths, ...(extendedFlag & 0x20 ? list(starts, 1) : [])];
  const firsts = list(
    groups.map(({ first }) => first),
    7,
  );
  const writer = new BitWriter();
  for (const { width, codes } of groups) for (const code of codes) writer.write(code, width);
  const [n1, n2] = [22 + described.length, 22 + described.length + firsts.length];
  const header = [
    0,
    0,
    0,
    0x50,
    0,
    0,
    0,
    0,
    0,
    0,
    7,
    0,
    n1,
    extendedFlag,
    0,
    n2,
    0,
    groups.length,
    0,
    count,
    0,
  ];
  const bytes = Uint8Array.of(...header, ...described, ...firsts, ...writer.finish());
  bytes[2] = bytes.length;
  return bytes;
}

/** The three kinds of the WMO's second-order packing, each on two rows of three points. */
export const classicExamples = [
  {
    packingType: "grid_second_order_row_by_row",
    data: section(0x10, [
      { first: 100, width: 3, codes: [0, 7, 2] },
      { first: 9, width: 0, codes: [0, 0, 0] },
    ]),
    values: [100, 107, 102, 9, 9, 9],
  },
  {
    packingType: "grid_second_order_constant_width",
    data: section(0x20, [
      { first: 50, width: 2, codes: [3, 0] },
      { first: 70, width: 2, codes: [0, 1, 2, 3] },
    ]),
    values: [53, 50, 70, 71, 72, 73],
  },
  {
    packingType: "grid_second_order_general_grib1",
    data: section(0x30, [
      { first: 1, width: 9, codes: [500] },
      { first: 2, width: 0, codes: [0, 0] },
      { first: 127, width: 1, codes: [1, 0, 1] },
    ]),
    values: [501, 2, 2, 128, 127, 128],
  },
];
