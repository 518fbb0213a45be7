import { extraData, VECTOR } from "./extra-data";
import type { ExtraData } from "./extra-data";
import { isUnset } from "./header";
import type { PpHeader } from "./header";
import type { Entry } from "./reader";

/** What a fieldsfile says of the grid of all its fields. */
export interface FileConstants {
  /** 3 for New Dynamics, whose grid starts at a pressure point; 6 for ENDGame, at a cell's corner. */
  readonly staggering: number;
  /** Column and row spacing, first latitude and longitude, and the pole's latitude and longitude. */
  readonly reals?: Float64Array;
  /** For a variable grid: the positions of the pressure points, and of the v or u points. */
  readonly rows: readonly Float64Array[];
  readonly columns: readonly Float64Array[];
}

const ENDGAME = 6;

/** The points of the Arakawa C grid that common atmosphere items are on. The file does not say. */
const POINTS: Readonly<Record<string, readonly number[]>> = {
  p: [4, 10, 12, 23, 24, 25, 30, 33, 150, 253, 254, 255, 407, 408, 409, 3236, 3245, 16222],
  u: [2, 3209],
  v: [3, 3210],
  uv: [3225, 3226, 3227, 15201, 15202, 30201, 30202],
};

function pointsOf({ lbuser4, lbuser7 }: PpHeader): string | undefined {
  return lbuser7 === 1
    ? Object.keys(POINTS).find((key) => POINTS[key].includes(lbuser4))
    : undefined;
}

/** A function that gives a field the file's grid, where its own header has none. */
export function fileGrid({
  staggering,
  reals,
  rows,
  columns,
}: FileConstants): (entry: Entry) => Entry {
  const known = new Map<string, ExtraData>();
  return (entry) => {
    const { header } = entry;
    const lacks = (step: number) => step === 0 || isUnset(step, header);
    const isBare = lacks(header.bdx) && lacks(header.bdy) && entry.extra.vectors.size === 0;
    if (!isBare || header.lbcode >= 10_000) return entry;
    const points = pointsOf(header);
    const [u, v] = ["u", "v"].map((wind) => (points?.includes(wind) ? 1 : 0));
    const guessedGrid = points === undefined;
    const [x, y] = [columns.at(u), rows.at(v)];
    if (x && y) {
      const key = [u, v, header.lbnpt, header.lbrow].join();
      // The tables have room for the longer of the two kinds of point.
      const vectors = new Map([
        [VECTOR.x, x.subarray(0, header.lbnpt || undefined)],
        [VECTOR.y, y.subarray(0, header.lbrow || undefined)],
      ]);
      const extra = known.get(key) ?? extraData(vectors);
      known.set(key, extra);
      return { ...entry, extra, guessedGrid };
    }
    if (!reals || reals.length < 6 || lacks(reals[0]) || lacks(reals[1])) return entry;
    const [bdx, bdy, latitude, longitude, bplat, bplon] = reals;
    const zeroth = (isWind: number) => (staggering === ENDGAME ? 1 - isWind : isWind) / 2 - 1;
    const [bzx, bzy] = [longitude + zeroth(u) * bdx, latitude + zeroth(v) * bdy];
    return { ...entry, header: { ...header, bdx, bdy, bzx, bzy, bplat, bplon }, guessedGrid };
  };
}
