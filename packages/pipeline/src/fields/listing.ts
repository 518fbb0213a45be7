import { isGribField } from "@grib/codec-common";
import { isPpField } from "@grib/codec-pp";
import { GribError } from "@grib/errors";
import type { Field } from "@grib/model";
import { formatDate, fromSeconds } from "@grib/units";

/** What `ls` shows of a field by default, all of it known from the scan. */
export type Listing = {
  readonly file: string;
  readonly field: number;
  readonly offset: number;
  readonly edition?: number;
  readonly shortName: string;
  readonly name: string;
  readonly units: string;
  readonly typeOfLevel: string;
  readonly level: number;
  readonly member?: number;
  readonly referenceTime?: string;
  readonly stepType: string;
  readonly stepRange: string;
  /** Of an interval. */
  readonly startTime?: string;
  /** The instant, or the end of the interval. */
  readonly validTime?: string;
  readonly gridType: string;
  readonly points?: number;
  readonly packingType: string;
  readonly bitsPerValue: number;
};

function dateOf(seconds: number, { description }: Field): string | undefined {
  if (Number.isNaN(seconds)) return undefined;
  return formatDate(fromSeconds(seconds, description.calendar), {
    precision: seconds % 60 === 0 ? "minute" : "second",
  });
}

/** A field's row. */
export function listingOf(field: Field): Listing {
  const isGrib = isGribField(field);
  if (!isGrib && !isPpField(field))
    throw new GribError("unsupported", "its fields cannot be listed", { file: field.source.name });
  const validTime = dateOf(field.end, field);
  return {
    file: field.source.name,
    field: field.number,
    offset: isGrib ? field.messageOffset : field.headerOffset,
    edition: isGrib ? field.edition : undefined,
    shortName: field.shortName,
    name: field.name,
    units: field.units,
    typeOfLevel: field.typeOfLevel,
    level: field.level,
    member: field.member,
    referenceTime:
      field.referenceTime === field.end ? validTime : dateOf(field.referenceTime, field),
    stepType: field.stepType,
    stepRange: field.stepRange,
    startTime: field.interval ? dateOf(field.start, field) : undefined,
    validTime,
    gridType: field.gridType,
    points: field.points,
    packingType: field.packingType,
    bitsPerValue: field.bitsPerValue,
  };
}
