import { expect, it } from "vitest";
import { encode } from "./encode";
import { decodeValues } from "./values";

const [x, y] = [Float64Array.of(0, 10), Float64Array.of(60, 50)];
const grid = { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x, y };
const values = [270, NaN, 280, 281];
const message = (packing) =>
  encode({ grid, values, date: "2020-01-01", parameter: [10, 3, 1], packing });

it("gives the codes, grid and values of each message", async () => {
  const bytes = Buffer.concat(await Promise.all(["simple", "complex"].map(message)));
  const field = { parameter: [10, 3, 1], grid, values };
  const found = await decodeValues(bytes);
  expect(found.map((one) => ({ ...one, values: [...one.values] }))).toMatchObject([field, field]);
});

it("refuses what is cut short, or is no message", async () => {
  const bytes = await message("simple");
  for (const bad of [
    bytes.subarray(0, -5),
    new Uint8Array(0),
    Buffer.concat([bytes, Buffer.alloc(20)]),
  ])
    await expect(decodeValues(bad)).rejects.toMatchObject({ name: "GribError" });
});
