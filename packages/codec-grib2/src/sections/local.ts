// Section 2, as ECMWF and the projects that it archives fill it.
import { ascii, ECMWF, raw, readLayout, unsigned } from "@grib/codec-common/internal";
import type { HeaderKeys } from "@grib/codec-common";
import type { Layout } from "@grib/codec-common/internal";
import type { Identification } from "./identification";

export const localHeader = { section2Length: unsigned(4), numberOfSection: unsigned(1) };
export const LOCAL_START = 5;

/** How each of ECMWF's local definitions starts, and all of definition 1. */
export const marsLabelling = {
  grib2LocalSectionNumber: unsigned(2),
  marsClass: unsigned(2, "mars.class"),
  marsType: unsigned(2, "mars.type"),
  marsStream: unsigned(2, "mars.stream"),
  experimentVersionNumber: ascii(4),
};
const MARS_OCTETS = 12;
const SEASONAL_DEFINITIONS = [12, 15, 16];

/** Whether a production status (code table 1.3) puts a project's keys before the centre's. */
export function isProject(status: number): boolean {
  return status === 4 || status === 5 || (status >= 8 && status <= 17);
}

/** The octets that a project's keys take, or undefined for a version that we do not know. */
function projectLength(section: Uint8Array, status: number, centre: number): number | undefined {
  const [version, dataset] = [section[6], section[8]];
  // Destination Earth's keys depend on the twin: climate (1), or extremes on demand (4).
  const twin = dataset === 1 ? 10 : dataset === 4 ? 8 : 0;
  // By version, from 1. Each odd status is the test of the one before.
  const lengths: Record<number, number[]> = {
    4: [4], // TIGGE
    8: [6], // UERRA
    10: [4, 8, centre === ECMWF ? 8 : 10], // CARRA and CERRA
    12: [4 + twin, 6 + twin], // Destination Earth
    14: [2], // The Lead Centre for Global Climate Reanalyses
    16: [2], // The intercomparison of weather prediction models
  };
  return lengths[status - (status % 2)][version - 1];
}

/** The keys of a section 2, as far as we know them. */
export function localLayout(section: Uint8Array, source: Identification): Layout {
  const { centre, productionStatusOfProcessedData: status } = source;
  const skipped = isProject(status) ? projectLength(section, status, centre) : 0;
  if (skipped === undefined || section.length < LOCAL_START + skipped) return localHeader;
  const start = skipped > 0 ? { ...localHeader, projectOctets: raw(skipped) } : localHeader;
  const rest = section.subarray(LOCAL_START + skipped);
  if (centre !== ECMWF || rest.length < MARS_OCTETS) return start;
  const isSeasonal = SEASONAL_DEFINITIONS.includes(rest[1]) && rest.length >= MARS_OCTETS + 4;
  const seasonal = isSeasonal && { systemNumber: unsigned(2), methodNumber: unsigned(2) };
  return { ...start, ...marsLabelling, ...seasonal };
}

/** The values of those keys. */
export function readLocal(section: Uint8Array | undefined, source: Identification): HeaderKeys {
  return section ? readLayout(localLayout(section, source), section) : {};
}
