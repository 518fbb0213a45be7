import { startsSegment } from "@grib/kernels/ebcot";
import type { Tile } from "./codestream";
import { damaged, MARKER } from "./markers";
import { precinctsOf } from "./structure";
import type { Block, BlockGrid, Precinct } from "./structure";
import { TagTree } from "./tag-tree";

/** What the packets have brought of one code-block. */
export interface ReceivedBlock {
  readonly block: Block;
  readonly band: number;
  /** The highest bit planes, which are all zeros. */
  zeroPlanes: number;
  passes: number;
  lengthBits: number;
  readonly segments: { passes: number; readonly pieces: Uint8Array[] }[];
}

interface GridState {
  readonly inclusion: TagTree;
  readonly zeroPlanes: TagTree;
  readonly blocks: readonly ReceivedBlock[];
}

type PrecinctState = Precinct & { readonly states: readonly GridState[] };

/** More than a subband can have. */
const PLANE_LIMIT = 128;
/** The progressions of table A.16 that do not go by position first. */
const [LRCP, RLCP, RPCL] = [0, 1, 2];

class PacketReader {
  private position = 0;
  private byte = 0;
  private count = 0;

  constructor(private readonly bytes: Uint8Array) {}

  take(length: number): Uint8Array {
    if (this.position + length > this.bytes.length) throw damaged("ends inside a packet");
    return this.bytes.subarray(this.position, (this.position += length));
  }

  /** A header's byte after 0xff has only seven bits. */
  readonly bit = (): boolean => {
    if (this.count === 0) {
      this.count = this.byte === 0xff ? 7 : 8;
      this.byte = this.take(1)[0];
    }
    return ((this.byte >> --this.count) & 1) === 1;
  };

  bits(width: number): number {
    let value = 0;
    for (let i = 0; i < width; i++) value = 2 * value + Number(this.bit());
    return value;
  }

  endHeader(): void {
    if (this.byte === 0xff) this.take(1);
    this.byte = this.count = 0;
  }

  skipMarker(marker: number, length: number): void {
    const { bytes, position } = this;
    if (((bytes[position] << 8) | bytes[position + 1]) === marker) this.take(length);
  }
}

/** Table B.4: the widths of the fields that count passes. All ones lead on to the next. */
export const PASS_FIELDS = [1, 1, 2, 5, 7];

function readPassCount(reader: PacketReader): number {
  let count = 1;
  for (const width of PASS_FIELDS) {
    const field = reader.bits(width);
    count += field;
    if (field < 2 ** width - 1) break;
  }
  return count;
}

/** Reads how many bytes a block's new passes add to each of its segments. */
function readLengths(reader: PacketReader, block: ReceivedBlock, style: number) {
  const end = block.passes + readPassCount(reader);
  while (reader.bit()) if (++block.lengthBits > 32) throw damaged("has a packet that is not valid");
  const additions: { readonly pieces: Uint8Array[]; readonly length: number }[] = [];
  while (block.passes < end) {
    if (startsSegment(style, block.passes)) block.segments.push({ passes: 0, pieces: [] });
    let passes = 1;
    while (block.passes + passes < end && !startsSegment(style, block.passes + passes)) passes++;
    const segment = block.segments[block.segments.length - 1];
    segment.passes += passes;
    block.passes += passes;
    const length = reader.bits(block.lengthBits + 31 - Math.clz32(passes));
    additions.push({ pieces: segment.pieces, length });
  }
  return additions;
}

function readPacket(reader: PacketReader, precinct: PrecinctState, layer: number, style: number) {
  reader.skipMarker(MARKER.SOP, 6);
  const additions = (reader.bit() ? precinct.states : []).flatMap((grid) =>
    grid.blocks.flatMap((block, index) => {
      const isNew = block.passes === 0;
      const included = isNew
        ? grid.inclusion.code(index, layer + 1, reader.bit) <= layer
        : reader.bit();
      if (!included) return [];
      if (isNew) block.zeroPlanes = grid.zeroPlanes.code(index, PLANE_LIMIT, reader.bit);
      return readLengths(reader, block, style);
    }),
  );
  reader.endHeader();
  reader.skipMarker(MARKER.EPH, 2);
  for (const { pieces, length } of additions) pieces.push(reader.take(length));
}

function stateOf(grid: BlockGrid): GridState {
  const { band } = grid;
  const blocks = grid.blocks.map((block) => ({
    block,
    band,
    zeroPlanes: 0,
    passes: 0,
    lengthBits: 3,
    segments: [],
  }));
  return { inclusion: new TagTree(grid), zeroPlanes: new TagTree(grid), blocks };
}

/** The precincts in runs, each of which has all its layers before the next run starts. */
function runsOf(precincts: PrecinctState[], { order, coding }: Tile): PrecinctState[][] {
  if (order.progression === LRCP) return [precincts];
  if (order.progression === RLCP) {
    return Array.from({ length: coding.levels + 1 }, (_, resolution) =>
      precincts.filter((precinct) => precinct.resolution === resolution),
    );
  }
  if (order.progression !== RPCL) precincts.sort((a, b) => a.y - b.y || a.x - b.x);
  return precincts.map((precinct) => [precinct]);
}

/** Reads every packet of a tile (annex B.9 to B.12), and gives the blocks that have any data. */
export function readPackets(tile: Tile): ReceivedBlock[] {
  const precincts: PrecinctState[] = [];
  for (const precinct of precinctsOf(tile.area, tile.coding)) {
    precincts.push({ ...precinct, states: precinct.grids.map(stateOf) });
    // Even an empty packet takes a byte.
    if (precincts.length * tile.order.layers > tile.packets.length) throw damaged("lacks packets");
  }
  const reader = new PacketReader(tile.packets);
  for (const run of runsOf(precincts, tile)) {
    for (let layer = 0; layer < tile.order.layers; layer++) {
      for (const precinct of run) readPacket(reader, precinct, layer, tile.coding.blockStyle);
    }
  }
  const blocks = precincts.flatMap(({ states }) => states.flatMap((state) => state.blocks));
  return blocks.filter(({ passes }) => passes > 0);
}
