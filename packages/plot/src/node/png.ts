import { createRequire } from "node:module";
import { GribError, option } from "@grib/errors";

/** Options of `toPng`. */
export interface PngOptions {
  /** Pixels to each CSS pixel, from 0.25 to 8. Default: 2. */
  readonly scale?: number;
}

const FONT = "dejavu-fonts-ttf/ttf/DejaVuSans.ttf";
/** Wider than an A0 poster at 300 dots an inch needs, upright. */
const MOST_WIDTH = 10_000;
const MOST_PIXELS = 2 ** 27;

function fontPath(): string {
  // `import.meta` is empty in the CommonJS build.
  return createRequire(import.meta.url ?? __filename).resolve(FONT);
}

/** Refuses a scale, or a picture of some CSS pixels' width at that scale, before anything is drawn. */
export function checkPngOptions({ scale = 2 }: PngOptions, width = 0): void {
  if (!(scale >= 0.25 && scale <= 8)) {
    throw new GribError("invalid-argument", `the scale is from 0.25 to 8, not ${scale}`);
  }
  if (width * scale > MOST_WIDTH) {
    const reason = `a PNG is at most ${MOST_WIDTH} pixels wide, not ${width * scale}`;
    throw new GribError(
      "limit",
      `${reason}; use a smaller ${option("scale")} or ${option("width")}`,
    );
  }
}

/** Renders an SVG document from `plot` as a PNG. The font is our own, so all machines agree. */
export async function toPng(svg: string, { scale = 2 }: PngOptions = {}): Promise<Uint8Array> {
  checkPngOptions({ scale });
  const { Resvg } = await import("@resvg/resvg-js").catch((cause: unknown) => {
    const reason = "the PNG renderer, @resvg/resvg-js, does not load on this system; write SVG";
    throw new GribError("unsupported", reason, { cause });
  });
  const renderer = new Resvg(svg, {
    fitTo: { mode: "zoom", value: scale },
    font: { loadSystemFonts: false, fontFiles: [fontPath()], defaultFontFamily: "DejaVu Sans" },
    logLevel: "off",
  });
  if (renderer.width * renderer.height * scale ** 2 > MOST_PIXELS) {
    throw new GribError(
      "limit",
      `the PNG would have over ${MOST_PIXELS} pixels; use a smaller ${option("scale")} or ${option("width")}`,
    );
  }
  return renderer.render().asPng();
}
