/** Text made safe for the content or a quoted attribute of HTML or XML. */
export function escapeMarkup(text: string): string {
  return (
    text
      // XML cannot hold these at all, even as references.
      .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD")
      .replace(/[&<>"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
  );
}

/** An XML element as indented lines. Attributes without a value are left out. */
export function element(
  name: string,
  attributes: Readonly<Record<string, string | number | boolean | undefined>> = {},
  children: readonly (readonly string[])[] = [],
): string[] {
  const pairs = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`);
  const start = `<${name}${pairs.sort().join("")}`;
  const inner = children.flat().map((line) => `  ${line}`);
  return inner.length === 0 ? [`${start}/>`] : [`${start}>`, ...inner, `</${name}>`];
}
