import { DEGREE } from "@grib/geo/internal";

/** A value at a place in degrees, some hours into 2020. */
export type Weather = (latitude: number, longitude: number, hour: number) => number;

/** Waves round the Earth, as their number, speed in degrees an hour, tilt and height. */
const WAVES = [
  [3, 0.08, 1.5, 0.9],
  [5, 0.3, -3, 0.8],
  [7, 0.45, 5, 0.5],
  [11, 0.6, -9, 0.2],
];

const bell = (distance: number, width: number): number => Math.exp(-((distance / width) ** 2));

/** About -2 to 2 in the storm tracks, and nothing at the equator and the poles. */
const meander: Weather = (latitude, longitude, hour) => {
  let sum = 0;
  for (const [number, speed, tilt, height] of WAVES) {
    sum += height * Math.sin((number * (longitude - speed * hour) + tilt * latitude) * DEGREE);
  }
  return sum * bell(Math.abs(latitude) - 48, 20);
};

/** In K: a northern winter, with waves, a daily cycle and the coming spring. */
export const temperature: Weather = (latitude, longitude, hour) => {
  const fromWarmest = latitude + 5 - hour / 400 + 6.5 * meander(latitude, longitude, hour);
  const daily = Math.cos((15 * (hour - 14) + longitude) * DEGREE) * Math.cos(latitude * DEGREE);
  return 300 - 50 * Math.sin(Math.min(90, Math.abs(fromWarmest)) * DEGREE) ** 2 + 2 * daily;
};

/** In Pa: subtropical highs, and lows on the waves. */
export const pressure: Weather = (latitude, longitude, hour) =>
  101_000 +
  900 * bell(Math.abs(latitude) - 30, 14) +
  1300 * meander(latitude, longitude + 12, hour);

/** In metres an hour: on the crests of the waves, and in a tropical belt. */
export const rain: Weather = (latitude, longitude, hour) => {
  const belt = bell(latitude - 5 * Math.sin(2 * longitude * DEGREE), 6);
  const showers = Math.sin((9 * longitude + 2 * hour) * DEGREE) + 0.6;
  return Math.max(0, belt * showers - 0.2, -meander(latitude, longitude, hour) - 0.6) / 1000;
};
