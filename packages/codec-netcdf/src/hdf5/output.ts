import { bytesPerElement } from "@grib/array";
import type { DataType, DenseArray, Region } from "@grib/array";
import type { RawAttribute } from "@grib/cf-encoding";
import { GribError } from "@grib/errors";
import { typedAttribute } from "../attributes";
import { bytesOf } from "../byte-order";
import { encodeText } from "../text";
import { type Bindings, type Device, type Library, withMemory } from "./library";
import { CLASSES } from "./types";

/** What HDF5 must know to make a dataset. */
export interface ArrayDefinition {
  readonly type: DataType | "char";
  readonly shape: readonly number[];
  readonly unlimited: readonly boolean[];
  /** Absent for a dataset that is stored in one piece, which starts out as zeros. */
  readonly chunks?: readonly number[];
  readonly deflate?: number;
}

/** `H5S_UNLIMITED`. */
const UNLIMITED = 2n ** 64n - 1n;
const [ASCII, UTF8] = [0, 1];
const DEFLATE = 1;
const POINTER_BYTES = 4;

function typeFor(type: DataType | "char", characters = 1) {
  const common = { littleEndian: true, total_size: 0, signed: false, vlen: false };
  const text = CLASSES.indexOf("string");
  if (type === "char") return { ...common, type: text, size: characters, cset: ASCII };
  if (type === "string")
    return { ...common, type: text, size: POINTER_BYTES, cset: UTF8, vlen: true };
  const kind = CLASSES.indexOf(type.startsWith("float") ? "floating-point" : "integer");
  return { ...common, type: kind, size: bytesPerElement(type), signed: type.startsWith("int") };
}

function withBytes(bindings: Bindings, bytes: Uint8Array, use: (address: bigint) => void): void {
  withMemory(bindings, bytes.length, (address) => {
    bindings.HEAPU8.set(bytes, address);
    use(BigInt(address));
  });
}

/** Lends texts as a table of their addresses, followed by the texts themselves. */
function withTexts(bindings: Bindings, texts: readonly string[], use: (address: bigint) => void) {
  if (texts.some((text) => text.includes("\0"))) {
    throw new GribError(
      "unrepresentable",
      "netCDF cannot hold a string with a NUL character in it",
    );
  }
  const encoded = texts.map((text) => encodeText(`${text}\0`));
  const table = POINTER_BYTES * texts.length;
  const length = encoded.reduce((sum, bytes) => sum + bytes.length, table);
  withMemory(bindings, length, (address) => {
    const memory = new DataView(bindings.HEAPU8.buffer);
    let at = address + table;
    encoded.forEach((bytes, k) => {
      memory.setUint32(address + POINTER_BYTES * k, at, true);
      bindings.HEAPU8.set(bytes, at);
      at += bytes.length;
    });
    use(BigInt(address));
  });
}

/** An HDF5 file that is being written. Every failure is thrown. */
export class Output {
  private readonly path: string;
  private id = -1n;

  constructor(
    private readonly library: Library,
    device: Device,
  ) {
    this.path = library.mount(device);
  }

  /** Starts the file, in the format of HDF5 1.8, which every netCDF-4 library reads. */
  create(): void {
    this.run((bindings) => {
      const version = bindings.H5F_LIBVER_V18;
      this.id = bindings.open(this.path, bindings.H5F_ACC_TRUNC, true, version, version);
    });
  }

  addGroup(path: string): void {
    this.run((bindings) => bindings.create_group(this.id, path, true));
  }

  /** A chunked dataset is made empty and then resized, since the bindings write all that they make. */
  addArray(path: string, { type, shape, unlimited, chunks, deflate }: ArrayDefinition): void {
    const lengths = shape.map(BigInt);
    const metadata = {
      ...typeFor(type),
      shape: chunks ? shape.map(() => 0n) : lengths,
      maxshape: lengths.map((length, axis) => (unlimited[axis] ? UNLIMITED : length)),
      chunks: chunks?.map(BigInt),
      compression: deflate ? DEFLATE : 0,
      compression_opts: [deflate ?? 0],
      track_order: true,
    };
    const zeros = new Uint8Array(chunks ? 0 : shape.reduce((a, b) => a * b, metadata.size));
    this.run((bindings) => {
      withBytes(bindings, zeros, (address) =>
        bindings.create_dataset(this.id, path, address, metadata),
      );
      if (chunks) bindings.resize_dataset(this.id, path, lengths);
    });
  }

  /** `isScalar` gives a single number no axis, as netCDF does for its own attributes. */
  addAttribute(
    path: string,
    [name, value]: readonly [string, RawAttribute],
    isScalar = false,
  ): void {
    const typed = typedAttribute(value);
    this.run((bindings) => {
      const create = (count: number | undefined, characters?: number) => (address: bigint) => {
        const shape = count === undefined || isScalar ? [] : [BigInt(count)];
        const metadata = { ...typeFor(typed.type, characters), shape, maxshape: shape };
        bindings.create_attribute(this.id, path, name, address, metadata);
      };
      if (typed.type === "string") withTexts(bindings, typed.texts, create(typed.texts.length));
      else if (typed.type === "char") {
        const bytes = typed.bytes.length > 0 ? typed.bytes : new Uint8Array(1);
        withBytes(bindings, bytes, create(undefined, bytes.length));
      } else
        withBytes(bindings, typed.bytes, create(typed.bytes.length / bytesPerElement(typed.type)));
    });
  }

  makeScale(path: string, name: string): void {
    this.run((bindings) => bindings.set_scale(this.id, path, name));
  }

  attachScales(path: string, scales: readonly string[]): void {
    this.run((bindings) =>
      scales.forEach((scale, axis) => bindings.attach_scale(this.id, path, scale, axis)),
    );
  }

  /** Stores a row-major block with no spare elements. */
  write(path: string, { start }: Region, { data, shape }: DenseArray): void {
    this.run((bindings) => {
      const count = shape.length > 0 ? shape.map(BigInt) : null;
      const steps = shape.map(() => 1n);
      const store = (address: bigint) =>
        bindings.set_dataset_data(this.id, path, count, start.map(BigInt), steps, address);
      if (Array.isArray(data)) withTexts(bindings, data, store);
      else withBytes(bindings, bytesOf(data), store);
    });
  }

  close(): void {
    this.library.unmount(this.path);
    if (this.id >= 0) this.run((bindings) => bindings.close_file(this.id));
  }

  private run(calls: (bindings: Bindings) => unknown): void {
    this.library.run("io", calls);
  }
}
