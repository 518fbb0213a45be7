import { expect, it } from "vitest";
import { readCurve } from "./curve";

const CURVE = { x: [3, 7.5, 12], y: [0, 850.5, 2000], xUnits: "m/s", yUnits: "kW", name: "power" };

it.each([
  "speed (m/s),power (kW)\n3,0\n7.5,850.5\n12,2000\n",
  'Turbine 2, model 7\n\nspeed [m/s];power [kW]\r\n3;0\r\n7,5;850,5\r\n\r\n12;"2.000"\r\n',
  "# wind speed (m/s) power (kW)\n  3   0\n7,5 850,5\n# rated\n12  2000",
  "speed\tnote\tpower\nm/s\t\tkW\n3\tcut-in\t0\n7.5\t\t850.5\n12\trated\t2,000\n",
  "SPEED (M/S),power （KW）\n３,0\n7.5,850.5\n12,2000",
  "speed_m/s,power_kW\n3,0\n7.5,850.5\n12,2e3\nSource: the maker\n",
])("reads %j", async (text) => {
  expect(await readCurve(text)).toEqual(CURVE);
});

it("reads a table without headings, and chosen columns of a wide one", async () => {
  expect(await readCurve("1,2\n3,4")).toEqual({ x: [1, 3], y: [2, 4] });
  const wide = "v,Cp (-),P (MW)\n3,0.2,0\n9,0.4,1";
  await expect(readCurve(wide)).rejects.toThrow("from v, Cp, P");
  expect(await readCurve(wide, { columns: ["1", "p"] })).toMatchObject({ y: [0, 1], yUnits: "MW" });
});

it.each([
  ["v;p\n3;0\n12;2.000", "thousands or a fraction"],
  ["v,p\n3,o\n4,1\n5,2", 'line 2: "o" is not a number'],
  ["v,p\n3,0\n4,1\n#DIV/0!,2", 'line 4: "#DIV/0!" is not a number'],
  ["v,p\n#N/A,0\n4,1\n5,2", 'line 2: "#N/A" is not a number'],
  ["v,p\n3,0\n4,1\n5,", "line 4"],
  ["v,p\n3,0\n4,1\n5,1,500", "line 4 has more cells"],
  ["v (fast),p\n3,0\n4,1", "should have units"],
  ["v,p\n", "two columns of numbers"],
])("refuses %j", async (text, reason) => {
  await expect(readCurve(text)).rejects.toThrow(reason);
});
