// How the tables of ECMWF, WMO and NCEP, and the people who use them, write units that UDUNITS
// would refuse or misread.
import { PLAIN_SCRIPTS, SUPERSCRIPTS } from "./product";

/** Says that the units are not known. NCEP's tables have `0` and `-99` for that. */
export const UNKNOWN = /^(|\?+|unknown|various|0|-99)$/i;

/** Says that the values are codes, flags or text, and measure nothing. */
export const NO_UNIT =
  /^(-|no[ _]?units?|none|flag|boolean|categorical|CCITT ?IA5|\(?(see )?((code|flag) ?)?table\b.*|\d+ ?=.*)$/i;

const DIMENSIONLESS =
  /^(~|\(?(0|-1) ?(-|to|\.\.) ?1\)?|0\.\.\d+|integer ?\(\d+-\d+\)|non-dim(ensional)?|"?sigma"? value)$/i;

/** Whole entries of published tables that follow no rule. */
const ODDITIES: readonly (readonly [written: string, meant: string])[] = [
  ["(10^-6g/(m^3)", "1e-6 g m-3"],
  ["kg m**-3 -1000", "kg m-3 @ 1000"],
  ["kg -2", "kg m-2"],
  ["m2 2-1", "m2 s-1"],
  ["Km kg-1 s-1", "K m kg-1 s-1"],
  ["Pa-3h", "Pa/(3 h)"],
  ["Pa(O3)", "Pa"],
];

const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/ (of )?water equivalent\b| (AGL|MSL)\b/gi, ""],
  [/\bdeg(rees?)? (true|coming from)\b|^degree$/gi, "degree"],
  [/(?:\bdeg(?:rees?)?\.?|[°º])[ _]?(?:C|celsius|centigrade)(?![a-z_])/gi, "degC"],
  [/(?:\bdeg(?:rees?)?\.?|[°º])[ _]?(?:F|fahrenheit)(?![a-z_])/gi, "degF"],
  [/(?:\bdeg(?:rees?)?\.?|[°º])[ _]?(?:K|kelvin)(?![a-z_])/gi, "K"],
  [/(?:\b[Dd]eg(?:rees?)? |\bdeg_?|° ?)(?:N|[Nn]orth)$/, "degrees_north"],
  [/(?:\b[Dd]eg(?:rees?)? |\bdeg_?|° ?)(?:E|[Ee]ast)$/, "degrees_east"],
  [/(?:\b[Dd]eg(?:rees?)? |\bdeg_?|° ?)(?:W|[Ww]est)$/, "degrees_west"],
  [/(?:\b[Dd]eg(?:rees?)?[ _]|° ?)(?:S|[Ss]outh)$/, "(-1 degrees_north)"],
  // Symbols run together. In this field `ms-1` is a speed, never a rate per millisecond.
  [/(?<![a-zA-Z_µμ])(kg|W|J|N)m(?=(\*\*|\^)?-\d)/g, "$1 m"],
  [/(?<![a-zA-Z_µμ])ms(?=((\*\*|\^)[({]?)?-\d)/g, "m s"],
  // A mass of carbon, not a mass times coulombs.
  [/\b([kmPT]?g) ?C(?= ?\/| m)/g, "$1"],
  // The cube root of the eddy dissipation rate, not a third of a square metre.
  [/\bm(\*\*|\^)?2\/3(?![\d.])/g, "m^(2/3)"],
  [/\btime step\b/g, "timestep"],
  [/(?<=[a-z])perday\b/g, " per day"],
];

/** Rewrites the phrases above in the UDUNITS grammar. */
export function respell(text: string): string {
  // Most units are one plain word or a plain time, for which compiling the patterns would be most
  // of the work.
  if (/^(?!.*(deg|perday))[a-z]*( since [\d :-]+)?$/i.test(text)) return text;
  if (DIMENSIONLESS.test(text)) return "1";
  const oddity = ODDITIES.find(([written]) => written === text);
  if (oddity) return oddity[1];
  const lowered = text.replace(
    /[⁰¹²³⁴-⁹⁻⁺]+/g,
    (power) => `^${power.replace(/./g, (c) => PLAIN_SCRIPTS[SUPERSCRIPTS.indexOf(c)])}`,
  );
  return PHRASES.reduce((result, [phrase, meant]) => result.replace(phrase, meant), lowered);
}

/**
 * Words that stand for an expression, which replaces them in the canonical spelling. A line is
 * `expression|symbols|names`, and names match in any case. They come before UDUNITS's own, where
 * `mb` is a millibarn, `mph` a milliphot and `pa` a picoare.
 */
export const SYNONYMS = `1||dimensionless unitless numeric proportion fraction index integer keine
1||number person persons people flash flashes bites
m||gpm
dam||gpdm gpdam
degree||deg
hPa|mb|hpa
Pa|pa|
kg|Kg|
W|w|
h||hrs
W h|Wh|
kW h|kWh|
MW h|MWh|
min|mins|
year|yrs|
10 year||decade decades
100 year||century centuries
mile h-1|mph|
km h-1|kph|
1e-3|‰|psu permil permille
1e16 m-2||tecu
ppm||ppm
ppmv||ppmv
ppb||ppb
ppbv||ppbv
dBZ||dbz dbz_max`;

/** Units that UDUNITS lacks, in the same form. They keep their spelling and take no prefix. */
export const ADDITIONS = `0.1 lg(re 1)|dB|decibel decibels
-1 lg(re mol/L)|pH|
|timestep|`;
