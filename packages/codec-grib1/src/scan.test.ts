import { looksLikeGrib } from "@grib/codec-common";
import { joinBytes } from "@grib/codec-common/internal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode, grib1 } from "./format";
import { fieldOf, GRID, message, period, VALUES } from "./messages.fixture";

const text = (string) => new TextEncoder().encode(string);
const three = () => [1, 2, 3].map((day) => message({ date: `2020-01-0${day}` }));

/** Scans a source of which only some stretches hold anything but zeros. */
async function scanSparse(size, stretches, options) {
  const reads = [];
  const readInto = (target, offset) => {
    reads.push(target.length);
    target.fill(0);
    for (const [at, bytes] of stretches) {
      const part = bytes.subarray(
        Math.max(0, offset - at),
        Math.max(0, offset + target.length - at),
      );
      if (part.length > 0) target.set(part, Math.max(0, at - offset));
    }
  };
  const fields = [];
  for await (const batch of grib1.scan({ name: "in.grib", size, readInto }, options))
    fields.push(...batch);
  return { fields, reads };
}

const scan = async (bytes, options) =>
  (await scanSparse(bytes.length, [[0, bytes]], options)).fields;

describe("framing", () => {
  it("[A22] passes over padding and bulletin headers in silence", async () => {
    const [a, b, c] = three();
    const header = text("\x01\r\r\n777\r\r\nHTXA85 ECMF 010000\r\r\n****0000007777****\n");
    const bytes = joinBytes([header, a, new Uint8Array(5000), b, header, c, text("\r\r\n\x03")]);
    const warnings = [];
    expect(await scan(bytes, { onWarning: (w) => warnings.push(w) })).toHaveLength(3);
    expect(warnings).toEqual([]);
    expect(looksLikeGrib(bytes)).toBe(true);
  });

  it("[A22] names the file and offset wherever a file is cut", async () => {
    const bytes = joinBytes(three());
    const last = (bytes.length / 3) * 2;
    for (let end = last + 1; end < bytes.length; end++) {
      const error = { code: "truncated", file: "in.grib", offset: last };
      await expect(scan(bytes.subarray(0, end))).rejects.toMatchObject(error);
    }
  });

  it.each([0, 1, 2])("[A22] reports the lost start or end marker of message %i", async (index) => {
    const length = three()[0].length;
    for (const [at, count, fill] of [
      [0, 4, 0x58],
      [0, 40, 0],
      [length - 4, 4, 0],
    ]) {
      const bytes = joinBytes(three()).fill(fill, index * length + at, index * length + at + count);
      await expect(scan(bytes)).rejects.toMatchObject({ code: "damaged", offset: index * length });
      const warnings = [];
      expect(await scan(bytes, { salvage: true, onWarning: (w) => warnings.push(w) })).toHaveLength(
        2,
      );
      expect(warnings).toMatchObject([
        { code: "lost-message", file: "in.grib", offset: index * length },
      ]);
    }
  });

  it("warns of the tail that a longer file has left behind", async () => {
    const tail = joinBytes([new Uint8Array(300).fill(0x99), text("7777")]);
    const warnings = [];
    expect(
      await scan(joinBytes([message(), tail]), { onWarning: (w) => warnings.push(w) }),
    ).toHaveLength(1);
    expect(warnings).toMatchObject([{ code: "leftover-bytes" }]);
  });

  it("refuses an empty file and an error page", async () => {
    await expect(scan(new Uint8Array(0))).rejects.toThrow("the file is empty");
    await expect(scan(text("<html>GRIB file not found</html>"))).rejects.toThrow("no GRIB message");
  });

  it("gives one of our errors, or fields, for any changed byte", async () => {
    const original = message({ values: [NaN, ...VALUES.slice(1)] });
    const change = fc.tuple(fc.nat(original.length - 1), fc.nat(255));
    await fc.assert(
      fc.asyncProperty(change, async ([at, byte]) => {
        const read = decode(original.with(at, byte)).then((fields) => fields[0].values());
        const outcome = await read.then(
          () => "GribError",
          (error) => error.name,
        );
        expect(outcome).toBe("GribError");
      }),
      { numRuns: 400 },
    );
  });

  it("refuses a grid that its data section cannot fill", async () => {
    const bytes = message();
    bytes[8 + 52 + 7] = 200;
    await expect(scan(bytes)).rejects.toThrow(/600 values of 16 bits need/);
  });

  it("[A23] reads both length schemes, and offsets past 4 GiB, from headers alone", async () => {
    const x = Float64Array.from({ length: 3000 }, (_, i) => i / 10);
    const grid = { ...GRID, x, y: Float64Array.from({ length: 1500 }, (_, i) => 75 - i / 10) };
    const values = new Float32Array(4_500_000).fill(1).fill(2, -1);
    const [plain, inBlocks] = [16, 32].map((bits) => message({ grid, values, bits }));
    expect([plain[4] >> 7, inBlocks[4] >> 7, inBlocks.length > 2 ** 24]).toEqual([1, 1, true]);
    expect((await (await decode(inBlocks))[0].values()).at(-1)).toBe(2);

    const stretches = Array.from({ length: 260 }, (_, i) => [
      plain.length + i * inBlocks.length,
      inBlocks,
    ]);
    const size = plain.length + 260 * inBlocks.length;
    const { fields, reads } = await scanSparse(size, [[0, plain], ...stretches]);
    expect(fields.map((field) => field.offset)).toEqual([0, ...stretches.map(([at]) => at)]);
    expect(fields.at(-1).offset).toBeGreaterThan(2 ** 32);
    expect(reads.reduce((a, b) => a + b)).toBeLessThan(261 * 10_000);
  });

  it("judges a message alike whether or not one of the same layout came before", async () => {
    const outcome = (bytes, skipped) =>
      scan(bytes).then(
        (fields) => fields.slice(skipped).map((f) => [f.description.key, f.time, f.bitsPerValue]),
        (error) => error.reason,
      );
    for (const values of [VALUES, [NaN, ...VALUES.slice(1)]]) {
      const sound = message({ values });
      const other = message({ keys: { level: 1 }, bitsPerValue: 24 });
      for (let at = 4; at < sound.length; at++) {
        const changed = sound.with(at, sound[at] ^ 0x41);
        const afterSame = await outcome(joinBytes([other, sound, changed]), 2);
        expect(afterSame).toEqual(await outcome(joinBytes([sound, other, changed]), 2));
      }
    }
  });

  it("reads tiny messages in large pieces, and numbers them across batches", async () => {
    const bytes = joinBytes(new Array(9000).fill(joinBytes([message(), new Uint8Array(7)])));
    const { fields, reads } = await scanSparse(bytes.length, [[0, bytes]]);
    expect(fields.every((field, i) => field.number === i + 1)).toBe(true);
    expect(fields).toHaveLength(9000);
    expect(reads.length).toBeLessThan(10);
    expect(new Set(fields.map((field) => field.description)).size).toBe(1);
  });
});

describe("values", () => {
  it("go into an array that is given, if it fits", async () => {
    const [field] = await decode(new DataView(joinBytes([new Uint8Array(3), message()]).buffer, 3));
    const output = new Float64Array(VALUES.length);
    expect(await field.values(output)).toBe(output);
    expect([...output]).toEqual([...VALUES]);
    await expect(field.values(new Float32Array(1))).rejects.toThrow(`of ${VALUES.length} values`);
    await expect(field.values(new Int32Array(VALUES.length))).rejects.toThrow("Float32Array");
    await expect(decode(null)).rejects.toThrow("takes a file's bytes");
  });

  it("[A17] fills a constant field, with and without a bitmap", async () => {
    for (const values of [
      new Array(12).fill(5),
      [NaN, ...new Array(11).fill(5)],
      new Array(12).fill(NaN),
    ]) {
      expect([...(await (await fieldOf({ values })).values())]).toEqual(values);
    }
  });

  it("[A18] keeps 9999 as a value", async () => {
    const values = VALUES.map((value) => 9997 + value);
    expect([...(await (await fieldOf({ values })).values())]).toEqual(values);
  });

  it("lists a field on an unknown grid, and refuses it by number", async () => {
    const bytes = message();
    bytes[8 + 52 + 5] = 201;
    const [field] = await decode(bytes);
    expect([field.shortName, field.gridType]).toEqual(["2t", "unknown_201"]);
    await expect(field.values()).rejects.toMatchObject({ code: "unsupported", field: 1 });
  });
});

describe("fields at different hours", () => {
  const atHours = (hours, keys) =>
    decode(joinBytes(hours.map((hour) => message({ ...keys, date: `2020-01-01T${hour}:00` }))));

  it("share one meaning, keep their own times, and can be read in place", async () => {
    const [a, b] = await atHours(["00", "13"]);
    expect(b.meaning).toBe(a.meaning);
    expect(b.time - a.time).toBe(13 * 3600);
    expect(a.linear.reference).toBe(VALUES[0]);
  });

  it.each([
    ["00", "12"],
    ["12", "00"],
  ])("mean in one file what they do alone, where the hour matters: %s, %s", async (...hours) => {
    const rain = { indicatorOfParameter: 228, timeRangeIndicator: 4, P1: 5, P2: 6 };
    const land = { ...rain, mars: { class: "l5", type: "fc" } };
    const periods = Object.fromEntries(
      (await atHours(hours, land)).map((field, i) => [hours[i], period(field)]),
    );
    expect(periods).toEqual({
      "00": "2020-01-01T00/2020-01-01T06",
      12: "2020-01-01T17/2020-01-01T18",
    });
  });
});
