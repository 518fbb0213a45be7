import { dateOf, joinBytes, writeLayout } from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import type { FieldGeometry, FieldPacking } from "@grib/codec-common/internal";
import type { DataSections } from "@grib/codec-common/internal/field-encoder";
import type { MarsKeys } from "@grib/codec-common/internal/writing";
import { pack } from "../packings/write";
import { assemble, indicator } from "../sections/frame";
import { identification, IDENTIFICATION_OCTETS } from "../sections/identification";
import type { Identification } from "../sections/identification";
import { isProject, LOCAL_START, localHeader, marsLabelling } from "../sections/local";

/** The keys of section 1 that name the producer. */
export type ProducerKeys = Omit<
  Identification,
  "section1Length" | "numberOfSection" | "year" | "month" | "day" | "hour" | "minute" | "second"
>;

/** Sections 0 to 4. All fields of a cube share the grid's. */
export interface Header {
  readonly start: Uint8Array;
  readonly grid: Uint8Array;
  readonly product: Uint8Array;
}

/** What goes into section 2. */
export interface LocalUse {
  /** The octets with which a project, such as Destination Earth, starts the section. */
  readonly project?: Uint8Array;
  readonly mars?: MarsKeys;
}

const NO_DEFINITION = Uint8Array.of(0, 0);

function localSection(status: number, { project, mars }: LocalUse): Uint8Array[] {
  // Under a project's status, readers would take ECMWF's labels for the project's own keys.
  if (isProject(status) ? !project : !mars) return [];
  const body = joinBytes([
    ...(project && isProject(status) ? [project] : []),
    mars ? writeLayout(marsLabelling, { ...mars, grib2LocalSectionNumber: 1 }) : NO_DEFINITION,
  ]);
  const framing = { section2Length: LOCAL_START + body.length, numberOfSection: 2 };
  return [writeLayout(localHeader, framing), body];
}

/** Sections 0, 1 and, where there is something for it, 2. */
export function startOf(
  keys: ProducerKeys & { readonly discipline: number },
  reference: number,
  local: LocalUse = {},
): Uint8Array {
  const framing = { section1Length: IDENTIFICATION_OCTETS, numberOfSection: 1 };
  return joinBytes([
    indicator(keys.discipline),
    writeLayout(identification, { ...keys, ...framing, ...dateOf(reference) }),
    ...localSection(keys.productionStatusOfProcessedData, local),
  ]);
}

/** Sections 5 to 7 for values that are in the grid's order. */
export async function packField(
  values: FieldValues,
  packing: FieldPacking & FieldGeometry,
): Promise<DataSections> {
  const { representation, bitmap, data, bitsPerValue, packingError } = await pack(values, packing);
  return { sections: [representation, bitmap, data], bitsPerValue, packingError };
}

/** A whole message. */
export function messageOf(
  { start, grid, product }: Header,
  { sections }: DataSections,
): Uint8Array {
  return assemble([start, grid, product, ...sections]);
}
