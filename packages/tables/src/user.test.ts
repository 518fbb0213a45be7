import { describe, expect, it } from "vitest";
import { parseUserTable } from "./user";

const HEAD = "centre,discipline,category,number,shortName,longName,units";
const CSV = `${HEAD}\n7,0,1,250,fog,"Fog, total",µg m-2\n`;
const ENTRY = {
  code: { edition: 2, centre: 7, discipline: 0, category: 1, number: 250 },
  shortName: "fog",
  longName: "Fog, total",
  units: "µg m-2",
};

describe("a user's table", () => {
  it.each([
    ["plain CSV", CSV],
    ["UTF-16", Buffer.from(`\ufeff${CSV.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["spaces after commas", `${HEAD}\n7, 0, 1, 250, fog, "Fog, total", µg m-2`],
    ["comments and repeats", `${CSV}# again\n${CSV}`],
    [
      "a spreadsheet's export",
      "\ufeffOur codes;;\n\nCenter;Discipline;Category;Number;Short name;Name;Unit;\n" +
        "7,0;0;1;2,5E+02;fog;Fog, total;µg m-2;\n;;;;;;;\n",
    ],
    ["JSON", JSON.stringify([ENTRY])],
    ["flat JSON", JSON.stringify([{ ...ENTRY, ...ENTRY.code, code: undefined }])],
  ])("is read from %s", (_, input) => {
    expect(parseUserTable(input)).toEqual([ENTRY]);
  });

  it("takes edition 1 codes", () => {
    expect(parseUserTable("table2Version\tnumber\tshortName\n2\t250\tx")[0].code).toEqual({
      edition: 1,
      tableVersion: 2,
      number: 250,
    });
  });

  it.each([
    ["", /is empty/],
    ["a,b\n1,2", /no line of headings/],
    [`${HEAD}\n7,0,1,256,fog`, /row 2: number must be a whole number from 0 to 255, not "256"/],
    [`${HEAD}\n#N/A,0,1,250,fog`, /row 2: centre/],
    [`${HEAD}\n7,0,1,250,fog,Fog, total,m`, /row 2 has more cells/],
    [`${HEAD}\n7,0,1,250,"fog`, /row 2 has a quotation mark/],
    [`${CSV}7,0,1,250,mist`, /row 2 and row 3 both define/],
    [Buffer.from(CSV, "latin1"), /line 2 is not UTF-8/],
    ["[{]", /not valid JSON/],
    [new Uint8Array(10_000_001), /at most 10 MB/],
  ])("is refused with the cause (%#)", (input, message) => {
    expect(() => parseUserTable(input, { file: "my.csv" })).toThrow(message);
    expect(() => parseUserTable(input, { file: "my.csv" })).toThrow(/^my\.csv: /);
  });
});
