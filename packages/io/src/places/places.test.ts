import { expect, it } from "vitest";
import { parsePosition, readRegions, readStations, readTrack } from ".";

const STATIONS = {
  names: ["Zürich", "=Škoda, “A”"],
  latitude: [47.5, -33.25],
  longitude: [8.5, -70.75],
};
const CLEAN = 'name,lat,lon\nZürich,47.5,8.5\n"=Škoda, “A”",-33.25,-70.75\n';
const WINDOWS = { Š: 0x8a, "“": 0x93, "”": 0x94 };

it.each([
  ["commas", CLEAN],
  [
    "a byte-order mark and CRLF",
    new TextEncoder().encode(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`),
  ],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["Windows-1252", Uint8Array.from(CLEAN, (letter) => WINDOWS[letter] ?? letter.charCodeAt(0))],
  [
    "a title, blank rows and decimal commas",
    "Latitude and longitude of sites;;\n\nStation;LAT;LONG;\nZürich;47,5;8,5;\n;;;\n=Škoda, “A”;−33,25;-70,75;",
  ],
  [
    "tabs and letters",
    "Longitude (deg)\tSite Name\tLatitude\n8.5E\tZürich\tN 47.5\n70.75 w\t=Škoda, “A”\t33.25°S",
  ],
  ["minutes and seconds", "name;lat;lon\nZürich;47°30′N;8:30:00\n=Škoda, “A”;33 15 S;-70°45'00''"],
  [
    "longitudes that count west",
    'name, lat_deg, lon (°W)\nZürich, 47.5, -8.5\n "=Škoda, “A”", -33.25, 70.75',
  ],
  [
    "spaces and comments",
    '# name  lat  lon\n# 2 stations\nZürich    47.5  8.5\n"=Škoda, “A”"  -33.25  -70.75',
  ],
])("reads stations with %s", async (_, input) => {
  expect(await readStations(input)).toEqual(STATIONS);
});

it("keeps identifiers as text, and warns of a row with no position", async () => {
  const warnings = [];
  const stations = await readStations("id,name,lat,lon\n03772,#1,1,2\n007,,3,4\nTotal", {
    file: "s.csv",
    onWarning: (each) => warnings.push(each),
  });
  expect([stations.ids, stations.names]).toEqual([
    ["03772", "007"],
    ["#1", "007"],
  ]);
  expect(warnings).toMatchObject([
    { file: "s.csv", message: "line 4 is not a place, and is left out" },
  ]);
});

it.each([
  ["1,2\n3,4", /no line of headings/],
  ["lat,lon\n", /no places/],
  ["lat,lon\n51,5,0,1", /line 2 has more cells/],
  ['name,lat,lon\n"a\nb",1,2\nc,151.2,-33.9', /line 4: "151.2".*swapped/],
  ["lat,lon\n5E,5N", /swapped/],
  ["lat,lon\n-5S,5", /minus sign and a letter/],
  ["lat,lon\n5,", /line 2: "" is not a longitude/],
  ["lat,lon\n51 75,0", /not a latitude/],
  ["lat,latitude,lon\n1,2,3", /both "lat" and "latitude"/],
  ['name,lat,lon\n"a,1,2', /line 2 has a quotation mark/],
])("refuses %j", async (text, message) => {
  await expect(readStations(text, { file: "s.csv" })).rejects.toThrow(message);
});

it("passes over a total, and refuses UTF-8 with a stray byte", async () => {
  expect(await readStations(`${CLEAN}Total,14.25,-62.25`)).toEqual(STATIONS);
  await expect(readStations(Buffer.concat([Buffer.from(CLEAN), Buffer.of(0xe9)]))).rejects.toThrow(
    /line 4 has a byte/,
  );
});

it("reads a typed position", () => {
  for (const text of ["51.5,-0.1", "51.5N 0.1W", "51,5; -0,1", "51,5 -0,1", "51.5, -1e-1"]) {
    expect(parsePosition(text)).toEqual({ latitude: 51.5, longitude: -0.1 });
  }
  expect(() => parsePosition("51.5")).toThrow(/not a latitude and a longitude/);
});

const timesOf = async (dates, options?) =>
  (await readTrack(`lat;lon;time\n${dates.map((date) => `0;0;${date}\n`).join("")}`, options)).time;

it.each([
  "2020-03-04T15:30:00Z",
  "2020-03-04 16:30 +01:00",
  "2020/3/4 15:30",
  "202003041530",
  "04.03.2020 15:30",
  "4 Mar 2020 15:30 UTC",
  "04-MAR-2020 1530",
  "Wed, March 4th, 2020 3:30 PM",
])("reads the date %s", async (date) => {
  expect(await timesOf([date])).toEqual(["2020-03-04T15:30:00"]);
});

it("settles the order of day and month from other rows or the option, and else asks", async () => {
  await expect(timesOf(["03/03/2020", "03/04/2020"])).rejects.toThrow(
    /line 3: "03\/04\/2020".*`dateOrder: "dmy"`/,
  );
  expect((await timesOf(["03/04/2020", "13/04/2020"]))[0]).toBe("2020-04-03T00:00:00");
  expect((await timesOf(["03/04/2020", "03/14/2020"]))[0]).toBe("2020-03-04T00:00:00");
  expect(await timesOf(["3/4/20 12:05 am"], { dateOrder: "mdy" })).toEqual(["2020-03-04T00:05:00"]);
  await expect(timesOf(["13/04/20"])).rejects.toThrow(/which part is the year/);
  await expect(timesOf(["13/04/2020", "04/13/2020"])).rejects.toThrow(/line 2 has the day first/);
  await expect(timesOf(["43894.5"])).rejects.toThrow(/save the column as dates/);
  await expect(timesOf(["2020-03-04 12:00 EST"])).rejects.toThrow(/offset/);
});

it("joins a date from several columns", async () => {
  for (const text of [
    "date,time (UTC),lat,lon\n2020-03-04,9:05,0,0",
    "year,month,day,hour,minute,lat,lon\n2020,3,4,9,5,0,0",
  ]) {
    expect((await readTrack(text)).time).toEqual(["2020-03-04T09:05:00"]);
  }
});

it("reads levels with their units, and thousands as the positions show", async () => {
  const levelsOf = async (text, options?) => (await readTrack(text, options)).levels;
  expect(await levelsOf("lat;lon;Pressure;alt_ft\n1,5;2;1.013,2;10.500")).toEqual([
    { name: "air_pressure", values: [1013.2], units: "hPa" },
    { name: "altitude", values: [10500], units: "ft" },
  ]);
  expect((await levelsOf("lat,lon,alt [km]\n1.5,2,10.500"))[0].values).toEqual([10.5]);
  expect(await levelsOf("lat,lon,alt\ndeg,deg,[ft]\n1,2,3\n4,5,6")).toEqual([
    { name: "altitude", values: [3, 6], units: "ft" },
  ]);
  await expect(levelsOf("lat;lon;p\n1;2;1,013")).rejects.toThrow(/`decimal: "point"`/);
  expect((await levelsOf("lat;lon;p\n1;2;1,013", { decimal: "point" }))[0].values).toEqual([1013]);
  await expect(levelsOf("lat,lon,pressure\n1,2,85000")).rejects.toThrow(/"pressure \(Pa\)"/);
});

const square = (east) =>
  JSON.stringify({
    type: "Polygon",
    coordinates: [
      [
        [120, 0],
        [east, 0],
        [east, 9],
        [120, 9],
      ],
    ],
  });

it("reads GeoJSON features, and names what is wrong with others", async () => {
  const feature = `{"type":"Feature","id":7,"properties":{"iso":"AB"},"geometry":${square(130)}}`;
  expect((await readRegions(Buffer.from(`\ufeff${feature}`, "utf16le")))[0].name).toBe("7");
  expect((await readRegions(feature, { nameProperty: "iso" }))[0].name).toBe("AB");
  await expect(readRegions(square(-80))).rejects.toThrow(/either way round/);
  await expect(readRegions(square(500000))).rejects.toThrow(/in degrees/);
  await expect(readRegions('{"type":"Point","coordinates":[0,0]}')).rejects.toThrow(/no polygon/);
  await expect(readRegions('{"crs":{"properties":{"name":"EPSG:27700"}}}')).rejects.toThrow(
    /EPSG:4326/,
  );
  await expect(readRegions('{\n"type":1,}', { file: "a.json" })).rejects.toThrow(
    /a.json: this is not valid JSON/,
  );
});

it("does not read times as UTC under a heading that names another clock", async () => {
  const times = async (note, time = "2020-01-01 06:00") =>
    (await readTrack(`time (${note}),lat,lon\n${time},1,2`)).time;
  for (const note of ["local", "CET", "UTC+1"])
    await expect(times(note)).rejects.toThrow("not UTC");
  for (const note of ["UTC", "GMT", "ISO 8601", "YYYY-MM-DDThh:mm", "UTC+00:00"])
    expect(await times(note)).toEqual(["2020-01-01T06:00:00"]);
  expect(await times("local", "2020-01-01 07:00+01:00")).toEqual(["2020-01-01T06:00:00"]);
});
