import { expect, it } from "vitest";
import { sphere, WGS84 } from "./ellipsoid";
import { sameCrs } from "./same-crs";

const cone = {
  kind: "lambert_conformal_conic",
  standardParallel: [38.1],
  longitudeOfCentralMeridian: -97.5,
  latitudeOfProjectionOrigin: 38.1,
};

it.each([
  [{ standardParallel: [38.1, Math.fround(38.1)] }, true],
  [{ longitudeOfCentralMeridian: 262.5, falseEasting: 0 }, true],
  [{ ellipsoid: sphere(6371229) }, true],
  [{ ellipsoid: sphere(6371200) }, false],
  [{ standardParallel: [38.1, 40] }, false],
  [{ falseNorthing: 10 }, false],
  [{ kind: "albers_conical_equal_area" }, false],
])("a cone with %j is the same: %s", (change, same) => {
  expect(sameCrs(cone, { ...cone, ...change })).toBe(same);
});

it("[E6] ignores the shape of the Earth for plain latitudes and longitudes", () => {
  const plain = { kind: "latitude_longitude" };
  expect(sameCrs(plain, { ...plain, ellipsoid: WGS84 })).toBe(true);
});
