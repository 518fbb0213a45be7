import { GribError, isGribError } from "@grib/errors";
import type { Warning } from "@grib/errors";
import type { Grid } from "@grib/geo";
import type { Origin } from "@grib/model";
import type { GridOutline, ReadGridOptions, StoredGrid } from "../grids/stored-grid";
import type { FieldGeometry } from "../packings/packing";
import { ByteCache, fingerprint } from "./byte-cache";
import type { GridPositions } from "./reading";

/** An edition's functions for grid sections. */
export interface GridCodec {
  readonly edition: 1 | 2;
  outlineGrid(section: Uint8Array, options: ReadGridOptions): GridOutline;
  readGrid(section: Uint8Array, options: ReadGridOptions): StoredGrid;
  /** The bytes that define the grid, where the section holds other things too. */
  identity?(section: Uint8Array): Uint8Array;
}

/** A longer section is a list of points or rows, which the grid itself gives back. */
const LONGEST_HINT = 256;
const MOST_GRIDS = 256;
const COLUMNS_CONSECUTIVE = 0x20;

/** Bytes in hexadecimal. */
export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The bytes of hexadecimal text. */
export function fromHex(text: string): Uint8Array {
  return Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** What some packings need to know of a grid. */
export function geometryOf(grid: Grid, scanningMode = 0): FieldGeometry {
  if (grid.kind === "spectral") return { truncation: grid };
  if (grid.kind === "reduced") return { rowLengths: grid.rows.map(({ count }) => count) };
  if (grid.kind === "points") return { shape: grid.shape.length === 2 ? grid.shape : undefined };
  if (grid.kind !== "rectilinear") return {};
  const shape = [grid.y.length, grid.x.length];
  return { shape: scanningMode & COLUMNS_CONSECUTIVE ? shape.reverse() : shape };
}

/** The grid with the positions that the user has for it. Only an unstructured grid needs any. */
export function positioned(grid: Grid, positions?: GridPositions): Grid {
  if (grid.kind !== "unstructured" || !positions) return grid;
  const { latitudes, longitudes, corners, uuid } = positions;
  if (latitudes.length !== grid.count || longitudes.length !== grid.count) {
    const reason = `the field has ${grid.count} cells, but the grid file has ${latitudes.length}`;
    throw new GribError("mismatch", reason);
  }
  const digits = (text = "") => text.toLowerCase().replaceAll("-", "").replace(/^0+$/, "");
  if (digits(uuid) && digits(grid.uuid) && digits(uuid) !== digits(grid.uuid)) {
    throw new GribError("mismatch", `the field is on grid ${grid.uuid}, not on ${uuid}`);
  }
  return { kind: "points", crs: grid.crs, shape: [grid.count], latitudes, longitudes, corners };
}

/** A grid section, with all that has been worked out from it. */
export class GridSection {
  readonly outline: GridOutline;
  /** Equal for equal grids of one edition. */
  readonly key: string;
  /** What reading the grid had to say. */
  readonly warnings: Warning[] = [];
  private result?: StoredGrid | GribError;
  private shape?: FieldGeometry;

  constructor(
    readonly bytes: Uint8Array,
    private readonly codec: GridCodec,
    private readonly options: ReadGridOptions,
  ) {
    this.outline = codec.outlineGrid(bytes, options);
    this.key = `${fingerprint(codec.identity?.(bytes) ?? bytes)}/${this.outline.points}`;
  }

  /** The section as a hint for a writer, which uses it only where it still states the grid. */
  get origin(): Origin {
    if (this.bytes.length > LONGEST_HINT) return {};
    return { hints: { [`grib${this.codec.edition}`]: { gridSection: toHex(this.bytes) } } };
  }

  get geometry(): FieldGeometry {
    const { grid, scanningMode } = this.stored();
    return (this.shape ??= geometryOf(grid, scanningMode));
  }

  /** The grid. Throws where it is not supported or makes no sense. */
  stored(): StoredGrid {
    const result = this.read();
    if (result instanceof Error) throw result;
    return result;
  }

  storedIfKnown(): StoredGrid | undefined {
    const result = this.read();
    return result instanceof Error ? undefined : result;
  }

  private read(): StoredGrid | GribError {
    if (this.result) return this.result;
    try {
      const onWarning = (warning: Warning) => this.warnings.push(warning);
      return (this.result = this.codec.readGrid(this.bytes, { ...this.options, onWarning }));
    } catch (error) {
      if (!isGribError(error)) throw error;
      return (this.result = error);
    }
  }
}

function copyOf(bytes: Uint8Array, start: number, length: number): Uint8Array {
  return new Uint8Array(bytes.subarray(start, start + length));
}

/** The grid sections of an edition that have been met lately, in whichever file. */
export class GridSections {
  private readonly known = new ByteCache<Map<number, GridSection>>(MOST_GRIDS);

  constructor(private readonly codec: GridCodec) {}

  /** The section of `length` bytes from `start`. The bytes may be reused afterwards. */
  find(bytes: Uint8Array, start: number, length: number, options: ReadGridOptions): GridSection {
    const variants =
      this.known.get(bytes, start, length) ??
      this.known.set(copyOf(bytes, start, length), new Map<number, GridSection>());
    const variant = (options.points ?? 0) * 65536 + (options.centre ?? 0);
    let section = variants.get(variant);
    if (section) return section;
    section = new GridSection(copyOf(bytes, start, length), this.codec, options);
    variants.set(variant, section);
    return section;
  }
}
