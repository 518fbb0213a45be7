import { CHUNKS } from "../generated/chunks";
import { readRows, type Rows } from "./rows";
import type { Grib1Row, Grib2Row, NamePair } from "./schema";

/** ECMWF's number in common code table C-11. */
export const ECMWF = 98;

/** ECMWF codes an edition 1 parameter that has no other code as 192/table/number. */
export const ECMWF_DISCIPLINE = 192;

const NCEP = 7;
const HPC_SUB_CENTRE = 5;
const LOCAL_TABLES: Readonly<Record<number, string>> = {
  7: "ncep",
  8: "ndfd",
  34: "jma",
  54: "eccc",
  74: "ukmo",
  78: "dwd",
  84: "meteo-france",
  85: "meteo-france",
  98: "ecmwf",
  161: "mrms",
};

const loaded = new Map<string, Rows<unknown>>();

/** A table that does not exist is empty. */
async function load<Row>(name: string): Promise<Rows<Row>> {
  const importer = CHUNKS[name];
  if (!importer) return readRows("");
  const rows = loaded.get(name) ?? readRows((await importer()).default);
  loaded.set(name, rows);
  return rows as Rows<Row>;
}

function loadAll<Row>(prefix: string): Promise<Rows<Row>[]> {
  const names = Object.keys(CHUNKS).filter((name) => name.startsWith(prefix));
  return Promise.all(names.map((name) => load<Row>(name)));
}

/** Whether a centre's number says that there is none, in either edition. */
export function isMissingCentre(centre: number | undefined): boolean {
  return centre === undefined || centre === 255 || centre === 65535;
}

/** An edition 1 table: WMO's without a centre, and otherwise the centre's own. */
export function grib1Rows(centre: number | undefined, version: number): Promise<Rows<Grib1Row>> {
  if (centre === undefined) return load("grib1/wmo");
  return load(centre === ECMWF ? `grib1/ecmwf-${version}` : `grib1/${LOCAL_TABLES[centre]}`);
}

/** All of ECMWF's edition 1 tables, in order of version. */
export function everyEcmwfGrib1Table(): Promise<Rows<Grib1Row>[]> {
  return loadAll("grib1/ecmwf-");
}

/** WMO's edition 2 parameters of one discipline. */
export function wmoGrib2Rows(discipline: number): Promise<Rows<Grib2Row>> {
  return load(`grib2/wmo-${discipline}`);
}

/** WMO's edition 2 parameters of every discipline. */
export function everyWmoGrib2Table(): Promise<Rows<Grib2Row>[]> {
  return loadAll("grib2/wmo-");
}

/** A centre's own edition 2 parameters. */
export function localGrib2Rows(centre: number, discipline?: number): Promise<Rows<Grib2Row>> {
  if (centre === ECMWF && discipline === ECMWF_DISCIPLINE) return load("grib2/ecmwf-192");
  return load(`grib2/${LOCAL_TABLES[centre]}`);
}

/** The parameters in which a sub-centre departs from its centre. */
export function subCentreGrib2Rows(centre: number, subCentre?: number): Promise<Rows<Grib2Row>> {
  const isHpc = centre === NCEP && subCentre === HPC_SUB_CENTRE;
  return isHpc ? load("grib2/hpc") : Promise.resolve(readRows(""));
}

/** The CF names of WMO's edition 2 codes. */
export function namePairs(): Promise<Rows<NamePair>> {
  return load("grib2/standard-names");
}
