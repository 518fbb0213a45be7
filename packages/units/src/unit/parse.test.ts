import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { canonicalUnits, formatUnits, isValidUnit, parseUnit, sameUnits } from "../index";

describe("spellings", () => {
  it.each([
    ["m s-1", ["m s**-1", "m/s", "m.s^-1", "m·s⁻¹", "m per s", "m*s**(-1)", " m\u00a0s−1\0"]],
    ["W m-2", ["W/(m^2)", "W/m2", "w m-2", "[W/m²]"]],
    ["kg m-2 s-1", ["kg/(m^2*s)", "kg/m^2/s", "kg C m**-2 s**-1", "kg m-2s-1"]],
    ["m s-2", ["ms-2", "ms**-2", "ms⁻²"]],
    ["mg msec-1", ["mg/ms"]],
    ["kg m-2", ["kgm-2", "kg -2"]],
    ["kg kg-1", ["kg/kg", "kg kg**-1"]],
    ["m2 s-1", ["m2s-1", "m*m/s"]],
    ["1", ["(0 - 1)", "~", "Proportion", "Numeric", "dimensionless", "0-1"]],
    ["m", ["m of water equivalent", "gpm", "m AGL"]],
    ["degC", ["deg C", "°C", "degrees Celsius", "degree_C", "Deg. C"]],
    ["degree", ["Degree true", "deg", "degree coming from"]],
    ["degrees_north", ["Degree N", "degrees_north", "°N"]],
    ["hPa", ["mb", "hpa"]],
    ["1e-7 s-2", ["10-7 s-2", "10**-7 s**-2"]],
    ["m^(2/3) s-1", ["m2/3 s-1", "m**2/3 s**-1"]],
    ["kg m-3 @ 1000", ["kg m**-3 -1000"]],
    ["days since 0001-01-01 06:00:00 -06:00", ["Days since 1-1-1 6 -6"]],
  ])("gives %s", (canonical, spellings) => {
    expect(spellings.map(canonicalUnits)).toEqual(spellings.map(() => canonical));
  });

  it("leaves alone what it cannot read", () => {
    for (const text of ["widgets per m**2", "Code table 4.201", ""]) {
      expect(canonicalUnits(text)).toBe(text);
    }
  });

  it("prints other styles", () => {
    expect(formatUnits("degC/m**2", "unicode")).toBe("°C m⁻²");
    expect(formatUnits("hPa", "base")).toBe("100 kg m-1 s-2");
    expect(formatUnits("degC", "base")).toBe("K @ 273.15");
  });
});

describe("parseUnit", () => {
  it("gives base units", () => {
    const dimensions = { m: 1, s: -1 };
    expect(parseUnit("mm/s")).toEqual({ kind: "physical", scale: 0.001, offset: 0, dimensions });
  });

  it.each([
    ["Code table 4.201", "no-unit"],
    ["(Code table 4.222)", "no-unit"],
    ["0=no; 1=yes", "no-unit"],
    ["", "unknown"],
    ["dBZ", "logarithmic"],
    ["pH", "logarithmic"],
    ["ln(kPa)", "logarithmic"],
    ["days since 1850-01", "reference-time"],
  ])("classes %j as %s", (text, kind) => {
    expect(parseUnit(text).kind).toBe(kind);
  });

  it.each([
    ["kg foo-2", 'cannot read the unit "kg foo-2": no unit is called "foo"'],
    ["constructor", "no unit is called"],
    ["m -2", 'unexpected "-2"'],
    ["m2.5", 'unexpected ".5"'],
    ["(m", "ends early"],
    ["m)", 'unexpected ")"'],
    ["0 m", "zero"],
    ["m since 2000-01-01", "not a unit of time"],
    ["days since 2000-13-01", "no calendar has"],
    ["days since launch", "cannot read the date"],
    ["m^999", "beyond"],
    [`${"(".repeat(17)}m${")".repeat(17)}`, "nested"],
  ])("refuses %s", (text, message) => {
    expect(() => parseUnit(text)).toThrow(message);
    expect(isValidUnit(text)).toBe(false);
  });

  it("refuses long text", () => {
    expect(() => parseUnit("m ".repeat(1e6))).toThrow(expect.objectContaining({ code: "limit" }));
  });

  it("keeps the meaning of any text that it accepts when it respells it", () => {
    const words = "m s kg degC dBZ % psu lg( ( ) ( ) / * . ^ - 2 3 10 -1 @ per".split(" ");
    const texts = fc.array(fc.constantFrom(...words, " ", " "), { maxLength: 7 });
    fc.assert(
      fc.property(texts, (parts) => {
        const text = parts.join("");
        expect(sameUnits(text, canonicalUnits(text)), text).toBe(true);
      }),
      { numRuns: 5000 },
    );
  });
});
