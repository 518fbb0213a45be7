import text from "./generated/centres";
import { readRows } from "./storage/rows";

const names = /* @__PURE__ */ readRows<string>(text);

// WMO's tables have no abbreviations. These are the ones that ecCodes prints.
const ABBREVIATIONS: Readonly<Record<number, string>> = {
  1: "ammc",
  4: "rums",
  7: "kwbc",
  24: "fapr",
  28: "vabb",
  29: "dems",
  34: "rjtd",
  38: "babj",
  40: "rksl",
  41: "sabm",
  46: "sbsj",
  54: "cwao",
  58: "fnmo",
  69: "nzkl",
  74: "egrr",
  78: "edzw",
  80: "cnmc",
  82: "eswi",
  84: "lfpw",
  85: "lfpw",
  86: "efkl",
  88: "enmi",
  94: "ekmi",
  98: "ecmf",
  173: "nasa",
  214: "lemm",
  215: "lssw",
  224: "lowm",
  227: "ebum",
  233: "eidb",
  250: "cosmo",
};

/** An originating centre's name in common code table C-11, which serves both editions. */
export function centreName(centre: number): string | undefined {
  return names.get(centre).at(0);
}

/** The letters by which ecCodes knows one of the larger centres: `ecmf` for 98. */
export function centreAbbreviation(centre: number): string | undefined {
  return ABBREVIATIONS[centre];
}

/** The lowest number of a centre that ecCodes knows by these letters. */
export function centreCode(abbreviation: string): number | undefined {
  const found = Object.entries(ABBREVIATIONS).find(([, letters]) => letters === abbreviation);
  return found && Number(found[0]);
}

/** A sub-centre's name in common code table C-12. */
export function subCentreName(centre: number, subCentre: number): string | undefined {
  return names.get(`${centre}/${subCentre}`).at(0);
}
