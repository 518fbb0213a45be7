import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { decodeJpeg2000 } from "../../../packages/codec-grib2/src/packings/jpeg2000/decode";
import { conformance, scratchFolder, shared } from "../environment";
import { decode, fieldsOf, largestDifference, repack } from "./messages.fixture";
import { eccodes, gdalTranslate, gdalValues, gridKeys, sampleField } from "./peers.fixture";

const [ROWS, COLUMNS] = [131, 203];

/** A grid in Esri's text form, which GDAL reads. */
function textGrid(values) {
  const header = `ncols ${COLUMNS}\nnrows ${ROWS}\nxllcorner 0\nyllcorner 0\ncellsize 0.1\n`;
  const numbers = Array.from(values, (value) => (Number.isNaN(value) ? 9999 : value));
  return `${header}NODATA_value 9999\n${numbers.join(" ")}\n`;
}

const creation = (options) => options.split(" ").flatMap((option) => ["-co", option]);

conformance("packings that GDAL writes", { commands: ["gdal_translate"] }, () => {
  const folder = scratchFolder();
  const codes = sampleField(ROWS, COLUMNS).map((value) => Math.round(100 * (value + 22)));

  async function imageOf(options, type = "UInt16") {
    const words = ["-of", "JP2OpenJPEG", "-ot", type, ...creation(options)];
    const name = options.includes("CODEC=JP2") ? "image.jp2" : "image.j2k";
    const image = gdalTranslate(folder, textGrid(codes), ["grid.asc", name], words);
    const values = new Float64Array(codes.length);
    decodeJpeg2000(image, { reference: 0, scale: 1, points: codes.length }, values);
    return { image, values };
  }

  const layered = "QUALITY=5,20,100 RESOLUTIONS=4 PRECINCTS={64,64},{32,64},{32,32},{16,16}";
  it.each([
    ...["LRCP", "RLCP", "RPCL", "PCRL", "CPRL"].map(
      (order) => `${layered} PROGRESSION=${order} BLOCKXSIZE=75 BLOCKYSIZE=53`,
    ),
    "QUALITY=100 RESOLUTIONS=6 SOP=YES EPH=YES TILEPARTS=RESOLUTIONS CODEC=JP2",
    "QUALITY=100 RESOLUTIONS=1 CODEBLOCK_WIDTH=1024 CODEBLOCK_HEIGHT=4",
    "QUALITY=10,100 RESOLUTIONS=3 CODEBLOCK_STYLE=BYPASS",
    "QUALITY=10,100 RESOLUTIONS=3 CODEBLOCK_STYLE=RESET,VSC,SEGSYM",
    "QUALITY=10,100 RESOLUTIONS=3 CODEBLOCK_STYLE=BYPASS,TERMALL,PREDICTABLE",
  ])("[A26] reads lossless JPEG 2000 exactly: %s", async (options) => {
    const { values } = await imageOf(`REVERSIBLE=YES ${options}`);
    expect(largestDifference(values, codes)).toBe(0);
  });

  it("reads signed JPEG 2000", async () => {
    const { values } = await imageOf("REVERSIBLE=YES QUALITY=100", "Int16");
    expect(largestDifference(values, codes)).toBe(0);
  });

  // OpenJPEG works out the 9/7 wavelet in float32, so a code may round the other way.
  it.each([
    ["REVERSIBLE=YES QUALITY=8 RESOLUTIONS=5", 0],
    ["REVERSIBLE=NO QUALITY=15 RESOLUTIONS=5 BLOCKXSIZE=75 BLOCKYSIZE=53", 1],
  ])("[A26] reads lossy JPEG 2000 as OpenJPEG does: %s", async (options, rounding) => {
    const { image, values } = await imageOf(options);
    const theirs = gdalValues(folder, image, "image.j2k");
    expect(largestDifference(theirs, codes)).toBeGreaterThan(1);
    expect(largestDifference(values, theirs)).toBeLessThanOrEqual(rounding);
  });

  it.each([0, 1, 2].flatMap((order) => [8, 24].map((bits) => [order, bits])))(
    "[A26] reads complex packing of order %i at %i bits, with missing values in the groups",
    async (order, bits) => {
      const values = sampleField(ROWS, COLUMNS, true);
      const options = `DATA_ENCODING=COMPLEX_PACKING SPATIAL_DIFFERENCING_ORDER=${order} NBITS=${bits}`;
      const words = ["-of", "GRIB", "-a_srs", "EPSG:4326", ...creation(options)];
      const message = gdalTranslate(folder, textGrid(values), ["grid.asc", "grid.grib2"], words);
      const [field] = fieldsOf(message);
      const read = await decode(field);
      // GDAL stores rows from the south, and decodes in float32.
      const fromNorth = read.map(
        (_, i) => read[(ROWS - 1 - Math.floor(i / COLUMNS)) * COLUMNS + (i % COLUMNS)],
      );
      const theirs = gdalValues(folder, message).map((value) => (value === 9999 ? NaN : value));
      expect(field.bitmap).toBeUndefined();
      expect(largestDifference(fromNorth, theirs)).toBeLessThan(1e-5);
      expect(largestDifference(fromNorth, values)).toBeLessThan(
        Math.max(1e-4, 75 / 2 ** (bits - 1)),
      );
    },
  );
});

conformance("a PNG image of four bits", { shared: true, commands: ["gdal_translate"] }, () => {
  const folder = scratchFolder();

  it("has the codes that libpng finds in it", async () => {
    const [field] = fieldsOf(readFileSync(shared("corpus/grib/png_4bits.png")));
    const names = ["image.png", "image.raw"];
    const codes = gdalTranslate(folder, field.data.subarray(5), names, ["-of", "ENVI"]);
    // With no reference value and no scale factors, the values are the codes.
    const representation = Buffer.from(field.representation).fill(0, 11, 19);
    const values = await decode({ ...field, representation }, Float32Array);
    expect(largestDifference(values, codes)).toBe(0);
  });
});

conformance("a JPEG 2000 image wider than 65,535", { python: ["eccodes"] }, () => {
  it("[A26] is exact in both directions, and at 24 bits", async () => {
    const values = sampleField(300, 300, true);
    const keys = [...gridKeys(300, 300), ["packingType", "grid_jpeg"], ["bitsPerValue", 24]];
    const [made] = eccodes([{ sample: "regular_ll_sfc_grib2", keys, values }]);
    const [field] = fieldsOf(made.message);
    expect(field.data.readUInt32BE(5 + 8)).toBeGreaterThan(65_535);
    expect(largestDifference(made.values, values)).toBeLessThan(1e-5);
    expect(largestDifference(await decode(field), made.values)).toBe(0);

    const written = await repack(field, values, { packing: "jpeg2000" });
    expect(largestDifference(eccodes([written])[0].values, values)).toBe(written.packingError);
  });
});
