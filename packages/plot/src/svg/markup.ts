/** The colour of text, frames and ticks. */
export const INK = "#222222";

/** `[x, y]` in CSS pixels, with y downwards. */
export type Point = readonly [number, number];

/** A width and a height in CSS pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The attributes of an element. Those without a value are left out. */
export type SvgAttributes = Readonly<Record<string, string | number | undefined>>;

/** Text as XML. What XML cannot hold, such as a control character, becomes a space. */
export function escape(words: string): string {
  return words
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const short = (value: number): number => Math.round(value * 100) / 100;

/** An element whose children are markup already. */
export function element(name: string, attributes: SvgAttributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return "";
    return ` ${key}="${typeof value === "number" ? short(value) : escape(value)}"`;
  });
  return `<${name}${written.join("")}${children.length > 0 ? `>${children.join("")}</${name}>` : "/>"}`;
}

/** How a piece of text is set. */
export interface TextStyle {
  readonly size?: number;
  readonly anchor?: "start" | "middle" | "end";
  /** Degrees clockwise. */
  readonly turn?: number;
  readonly colour?: string;
  /** Sets it off from what is behind with a white edge. */
  readonly halo?: boolean;
}

/** Plain text, centred vertically on a point. */
export function text(words: string, [x, y]: Point, style: TextStyle = {}): string {
  const { size = 12, anchor = "middle", turn, colour, halo } = style;
  const attributes = {
    x,
    y: y + 0.36 * size,
    "font-size": size,
    "text-anchor": anchor,
    transform: turn ? `rotate(${short(turn)} ${short(x)} ${short(y)})` : undefined,
    fill: colour,
  };
  const edge = { fill: "#fff", stroke: "#fff", "stroke-width": 3, "aria-hidden": "true" };
  const behind = halo ? element("text", { ...attributes, ...edge }, escape(words)) : "";
  return behind + element("text", attributes, escape(words));
}

/** About how wide some text is in DejaVu Sans, which is wider than its stand-ins. */
export function textWidth(words: string, size = 12): number {
  const count = (pattern: RegExp): number => words.match(pattern)?.length ?? 0;
  return size * (0.64 * words.length - 0.28 * count(/[ .,:ijlftr()°]/g) + 0.3 * count(/[mwMW]/g));
}

/** Text cut short to fit a width. */
export function fitted(words: string, width: number, size = 12): string {
  if (textWidth(words, size) <= width) return words;
  let kept = words.slice(0, Math.max(0, width / size / 0.3));
  while (kept && textWidth(`${kept}…`, size) > width) kept = kept.slice(0, -1);
  return `${kept}…`;
}

/** Text as one or two lines that fit a width. */
export function wrapped(words: string, width: number, size: number): string[] {
  if (textWidth(words, size) <= width) return words ? [words] : [];
  const first = fitted(words, width, size).slice(0, -1);
  const cut = first.lastIndexOf(" ") > 0 ? first.lastIndexOf(" ") : first.length;
  return [words.slice(0, cut), fitted(words.slice(cut).trim(), width, size)];
}

/** Path data through some points, less those within a quarter of a pixel of the one before. */
export function pathData(points: readonly Point[], isClosed = false): string {
  const kept: string[] = [];
  let last: Point | undefined;
  points.forEach((point, at) => {
    const isNear = last && Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) < 0.25;
    if (isNear && at < points.length - 1) return;
    kept.push(`${Math.round(point[0] * 10) / 10} ${Math.round(point[1] * 10) / 10}`);
    last = point;
  });
  return kept.length > 0 ? `M${kept.join("L")}${isClosed ? "Z" : ""}` : "";
}

/** Path data round a box that starts at the origin. */
export function boxData({ width, height }: Size): string {
  return `M0 0H${short(width)}V${short(height)}H0Z`;
}

/** A line with no fill. */
export function stroke(data: string, width: number, more: SvgAttributes = {}): string {
  if (!data) return "";
  return element("path", { d: data, fill: "none", stroke: INK, "stroke-width": width, ...more });
}

/** A group, moved. */
export function moved([x, y]: Point, ...children: string[]): string {
  return element("g", { transform: `translate(${short(x)} ${short(y)})` }, ...children);
}

/** A group, of which only the part within a path shows. */
export function clipped(data: string, ...children: string[]): string {
  // An id that follows from the path is safe where several plots are inlined in one page.
  let hash = 0;
  for (let at = 0; at < data.length; at++) hash = (Math.imul(hash, 31) + data.charCodeAt(at)) >>> 0;
  const id = `clip-${hash.toString(36)}`;
  const path = element("path", { d: data || "M0 0", "clip-rule": "evenodd" });
  return (
    element("clipPath", { id }, path) + element("g", { "clip-path": `url(#${id})` }, ...children)
  );
}

/** Drops each repeat of a clipping path, so that ids are unique. */
export function withUniqueClips(markup: string): string {
  const seen = new Set<string>();
  return markup.replace(/<clipPath id="([^"]+)">.*?<\/clipPath>/g, (whole, id: string) =>
    seen.size < seen.add(id).size ? whole : "",
  );
}
