/** What a column can hold, and its headings with the likeliest first. */
const HEADINGS = {
  latitude:
    "latitude lat latitudes lats decimallatitude latitud latitudine breite breitengrad geobreite",
  longitude:
    "longitude lon long lng longitudes lons decimallongitude longitud longitudine lange laenge langengrad geolaenge",
  name: "stationname stationsname sitename name station site location place city town label nom nombre ort",
  id: "stationid stationsid siteid id stationcode code wmoid wmo icao stationnumber number",
  time: "datetime timestamp validtime time utc zeit uhrzeit heure",
  date: "date datum fecha",
  year: "year yyyy yr",
  month: "month mon",
  day: "day dd",
  hour: "hour hh hr",
  minute: "minute min",
  second: "second sec",
  pressure: "airpressure pressure pressurelevel plev pres press p",
  altitude: "altitude alt gpsaltitude",
  height: "height",
  depth: "depth",
  level: "level lev modellevel",
};

/** The meaning of a column. */
export type Role = keyof typeof HEADINGS;

/** A heading that is understood. */
export interface Heading {
  readonly role: Role;
  /** Lower for a likelier heading. */
  readonly rank: number;
  /** What follows the name, such as `hPa` in `pressure (hPa)` or `pressure_hPa`. */
  readonly units: string;
}

const UNIT_WORDS =
  /^(deg(rees?)?|dd|dec(imal)?|[nsew]|north|south|east|west|utc|gmt|z|[hk]?pa|mb(ar)?|k?m|ft|feet|met(er|re)s|wgs84)$/i;

const isRole = (word: string): word is Role => Object.hasOwn(HEADINGS, word);

function lookUp(words: readonly string[]): Omit<Heading, "units"> | undefined {
  const key = words.join("").toLowerCase();
  for (const [role, spellings] of Object.entries(HEADINGS)) {
    const rank = spellings.split(" ").indexOf(key);
    if (rank >= 0 && isRole(role)) return { role, rank };
  }
  return undefined;
}

/** What a heading means, whatever its case, accents, punctuation and units. */
export function headingOf(text: string): Heading | undefined {
  if (text.length > 80) return undefined;
  const [, name, bracketed = ""] = /^([^([]*)(?:[([]([^)\]]*))?/.exec(text) ?? [];
  const words: string[] =
    name
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .match(/[a-z\d]+/gi) ?? [];
  const units = [bracketed.trim()];
  while (words.length > 1 && UNIT_WORDS.test(words[words.length - 1]))
    units.unshift(...words.splice(-1));
  const owned = words.length > 1 && /^(station|site|stn|gps)$/i.test(words[0]);
  const found = lookUp(words) ?? (owned ? lookUp(words.slice(1)) : undefined);
  return found && { ...found, units: units.join(" ").trim() };
}
