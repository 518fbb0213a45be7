import { expect, it } from "vitest";
import { projection } from "./projections/from-crs";
import { fromSouthPole, toSouthPole } from "./rotation";

const pole = { latitude: -40, longitude: 10, angleOfRotation: 0 };
const rounded = (pair) => pair.map((angle) => Math.round(angle * 1e9) / 1e9 + 0);

it("[B8] turns GRIB's south pole into CF's north pole, and back", () => {
  const crs = fromSouthPole(pole);
  expect(crs).toMatchObject({ gridNorthPoleLatitude: 40, gridNorthPoleLongitude: -170 });
  expect(toSouthPole(crs)).toEqual(pole);
  expect(rounded(projection(crs).inverse(0, -90))).toEqual([10, -40]);
  expect(rounded(projection(crs).inverse(0, 0))).toEqual([10, 50]);
});

it("[B8] turns the grid eastwards about its own axis by the angle of rotation", () => {
  const turned = fromSouthPole({ ...pole, angleOfRotation: 25 });
  expect(rounded(projection(turned).inverse(-25, 0))).toEqual([10, 50]);
  expect(toSouthPole(turned).angleOfRotation).toBe(25);
});
