import { doubleSigma } from "./double-sigma";

/** One of the parametric vertical coordinates of CF's appendix D. */
export interface Form {
  readonly result: "air_pressure" | "altitude";
  /** The terms in the result's units. The rest are pure numbers. */
  readonly dimensional: readonly string[];
  /** Every term, in the order that `compute` takes them. */
  readonly terms: readonly string[];
  /** Terms that may be left out, and are then zero. */
  readonly optional?: readonly string[];
  compute(terms: Float64Array): number;
}

function stretching(s: number, a: number, b: number): number {
  if (a === 0) return s;
  const bottom = Math.tanh(a * (s + 0.5)) / (2 * Math.tanh(0.5 * a)) - 0.5;
  return ((1 - b) * Math.sinh(a * s)) / Math.sinh(a) + b * bottom;
}

/** The forms by their standard names. */
export const FORMS: Readonly<Record<string, Form>> = {
  atmosphere_ln_pressure_coordinate: {
    result: "air_pressure",
    dimensional: ["p0"],
    terms: ["p0", "lev"],
    compute: (t) => t[0] * Math.exp(-t[1]),
  },
  atmosphere_sigma_coordinate: {
    result: "air_pressure",
    dimensional: ["ps", "ptop"],
    terms: ["sigma", "ps", "ptop"],
    optional: ["ptop"],
    compute: (t) => t[2] + t[0] * (t[1] - t[2]),
  },
  atmosphere_hybrid_sigma_pressure_coordinate: {
    result: "air_pressure",
    dimensional: ["ps", "ap", "p0"],
    terms: ["ap", "a", "p0", "b", "ps"],
    optional: ["ap", "a", "p0"],
    compute: (t) => t[0] + t[1] * t[2] + t[3] * t[4],
  },
  atmosphere_hybrid_sigma_ln_pressure_coordinate: {
    result: "air_pressure",
    dimensional: ["ps", "p0"],
    terms: ["lev", "p0", "b", "ps"],
    compute: (t) => t[0] * t[1] * (t[3] / t[1]) ** t[2],
  },
  atmosphere_hybrid_height_coordinate: {
    result: "altitude",
    dimensional: ["a", "orog"],
    terms: ["a", "b", "orog"],
    optional: ["a"],
    compute: (t) => t[0] + t[1] * t[2],
  },
  atmosphere_sleve_coordinate: {
    result: "altitude",
    dimensional: ["ztop", "zsurf1", "zsurf2"],
    terms: ["a", "ztop", "b1", "zsurf1", "b2", "zsurf2"],
    compute: (t) => t[0] * t[1] + t[2] * t[3] + t[4] * t[5],
  },
  ocean_sigma_coordinate: {
    result: "altitude",
    dimensional: ["depth", "eta"],
    terms: ["sigma", "eta", "depth"],
    optional: ["eta"],
    compute: ([sigma, eta, depth]) => eta + sigma * (depth + eta),
  },
  ocean_s_coordinate: {
    result: "altitude",
    dimensional: ["depth", "eta", "depth_c"],
    terms: ["s", "eta", "depth", "a", "b", "depth_c"],
    optional: ["eta", "b", "depth_c"],
    compute: ([s, eta, depth, a, b, critical]) =>
      eta * (1 + s) + critical * s + (depth - critical) * stretching(s, a, b),
  },
  ocean_s_coordinate_g1: {
    result: "altitude",
    dimensional: ["depth", "eta", "depth_c"],
    terms: ["s", "C", "eta", "depth", "depth_c"],
    optional: ["eta", "depth_c"],
    compute([s, c, eta, depth, critical]) {
      const still = critical * s + (depth - critical) * c;
      return still + eta * (1 + still / depth);
    },
  },
  ocean_s_coordinate_g2: {
    result: "altitude",
    dimensional: ["depth", "eta", "depth_c"],
    terms: ["s", "C", "eta", "depth", "depth_c"],
    optional: ["eta", "depth_c"],
    compute: ([s, c, eta, depth, critical]) =>
      eta + ((eta + depth) * (critical * s + depth * c)) / (critical + depth),
  },
  ocean_sigma_z_coordinate: {
    result: "altitude",
    dimensional: ["depth", "eta", "depth_c", "zlev"],
    terms: ["sigma", "eta", "depth", "depth_c", "zlev"],
    optional: ["eta"],
    compute: ([sigma, eta, depth, critical, zlev]) =>
      Number.isNaN(zlev) ? eta + sigma * (Math.min(critical, depth) + eta) : zlev,
  },
  ocean_double_sigma_coordinate: {
    result: "altitude",
    dimensional: ["depth", "z1", "z2", "a", "href"],
    terms: ["sigma", "depth", "z1", "z2", "a", "href"],
    compute: doubleSigma,
  },
};
