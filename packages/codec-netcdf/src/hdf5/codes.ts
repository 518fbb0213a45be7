// Numbers from the HDF5 File Format Specification, version 3.

/** The types of message in an object header. */
export const MESSAGE = {
  dataspace: 0x01,
  linkInfo: 0x02,
  datatype: 0x03,
  oldFill: 0x04,
  fill: 0x05,
  link: 0x06,
  externalFiles: 0x07,
  layout: 0x08,
  groupInfo: 0x0a,
  filters: 0x0b,
  attribute: 0x0c,
  sharedTable: 0x0f,
  continuation: 0x10,
  symbolTable: 0x11,
  attributeInfo: 0x15,
} as const;

/** The filters that HDF5 has built in. */
export const FILTER = {
  deflate: 1,
  shuffle: 2,
  fletcher32: 3,
  szip: 4,
  nBit: 5,
  scaleOffset: 6,
} as const;

/** The classes of datatype, by number. */
export const CLASSES = [
  "integer",
  "floating-point",
  "time",
  "string",
  "bit field",
  "opaque",
  "compound",
  "reference",
  "enumeration",
  "variable-length",
  "array",
] as const;

/** By width: where the exponent is and its bits, the same for the mantissa, and the bias. */
export const IEEE_FLOATS: Readonly<Partial<Record<number, readonly number[]>>> = {
  4: [23, 8, 0, 23, 127],
  8: [52, 11, 0, 52, 1023],
};

/** All bits set, as an address that leads nowhere or a length without limit. */
export const UNDEFINED = Infinity;
