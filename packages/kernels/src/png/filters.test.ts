import fc from "fast-check";
import { expect, it } from "vitest";
import { filterRows, plainUnfilter, unfilterRows } from "./filters";

const images = fc
  .record({
    filters: fc.array(fc.nat(4), { minLength: 1, maxLength: 8 }),
    width: fc.integer({ min: 1, max: 70 }),
    pixelBytes: fc.integer({ min: 1, max: 4 }),
    // A narrow range makes ties between Paeth's neighbours.
    range: fc.constantFrom(3, 256),
  })
  .map(({ filters, width, pixelBytes, range }) => {
    const raster = { rows: filters.length, rowBytes: width * pixelBytes, pixelBytes };
    const bytes = new Uint8Array(raster.rows * (raster.rowBytes + 1)).map(
      (_, at) => Math.floor(Math.abs(1e4 * Math.sin(at + width))) % range,
    );
    filters.forEach((filter, row) => (bytes[row * (raster.rowBytes + 1)] = filter));
    return { bytes, raster };
  });

it("undoes any filters as its fallback does, and those that it applied", () => {
  fc.assert(
    fc.property(images, ({ bytes, raster }) => {
      const image = plainUnfilter(bytes.slice(), raster);
      expect(unfilterRows(bytes, raster).join()).toBe(image.join());
      expect(unfilterRows(filterRows(image, raster), raster).join()).toBe(image.join());
    }),
  );
});

it.each([unfilterRows, plainUnfilter])("refuses a filter that PNG does not have", (unfilter) => {
  const raster = { rows: 1, rowBytes: 1, pixelBytes: 1 };
  expect(() => unfilter(Uint8Array.of(5, 0), raster)).toThrow("unknown filter 5");
});
