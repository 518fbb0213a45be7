/** Gives a whole number from 0 up to, but not including, a bound. */
type Random = (bound: number) => number;

/** Marsaglia's xorshift, started so that neighbouring seeds and cases share nothing. */
export function randomFor(seed: number, index: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1) ^ Math.imul(index + 1, 0x85ebca6b) || 1;
  const next: Random = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((Math.imul(state, 0x2c1b3c6d) >>> 0) / 2 ** 32) * bound);
  };
  for (let i = 0; i < 4; i++) next(1);
  return next;
}

const pick = <Item>(items: readonly Item[], random: Random) => items[random(items.length)];

/** Lengths and counts at which code goes wrong, and the bits of float32's infinity and NaN. */
const EDGES = [
  0, 1, 2, 3, 8, 31, 32, 33, 64, 65, 127, 128, 255, 256, 0x7fff, 0x8000, 0x8001, 0xffff, 0x10000,
  0xffffff, 0x1000000, 0x10000000, 0x7f800000, 0x7fc00000, 0x7fffffff, 0x80000000, 0x80000001,
  0xfffffffe, 0xffffffff,
];

const NUMBERS = "0 -1 1.5 255 65536 16777216 2147483648 1e15 1e308 1e999 1e-320".split(" ");
const VALUES = ["null", "true", "[]", "{}", '""', '"x"', "[[]]", "[null]", "-1", "1.5", "4e9"];
const WORDS = [...'()[]{}"\\,;:=^*/.-+#% \n\0é𝄞', "__proto__", "constructor", "since", "NaN"];

function changeBytes(bytes: Uint8Array, random: Random): Uint8Array {
  // Headers come first, and have the most to go wrong.
  const at = random(random(2) ? bytes.length : Math.min(bytes.length, 256));
  const kind = random(20);
  const end = at + 1 + random(16);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind === 1) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(end)]);
  if (kind === 2) return Buffer.concat([bytes.subarray(0, end), bytes.subarray(at)]);
  const changed = Uint8Array.from(bytes);
  if (kind < 6) changed[at] ^= 1 << random(8);
  else if (kind < 9) changed[at] = random(256);
  else if (kind < 11) changed[at] += random(5) - 2;
  else {
    const [value, width, isLittle] = [pick(EDGES, random), 1 + random(4), random(5) === 0];
    const start = random(2) ? at : at - (at % width);
    for (let i = 0; i < width; i++)
      changed[start + i] = value >>> (8 * (isLittle ? i : width - 1 - i));
  }
  return changed;
}

function changeText(bytes: Uint8Array, random: Random): Uint8Array {
  const text = Buffer.from(bytes).toString("latin1");
  const tokens = text.match(/"[^"\n]*"|\d+(?:\.\d+)?|\w+|\s+|[^]/g) ?? [];
  const any = () => pick(tokens, random) ?? "";
  const word = () => Buffer.from(pick(WORDS, random)).toString("latin1");
  const among = (pattern: RegExp) =>
    pick(
      tokens.flatMap((token, i) => (pattern.test(token) ? [i] : [])),
      random,
    ) ?? 0;
  const at = random(tokens.length);
  const changes = [
    () => tokens.splice(at, 1 + random(3)),
    () => tokens.splice(at, random(2), word()),
    () => tokens.splice(at, random(2), any()),
    () => tokens.splice(among(/^\d/), 1, pick(NUMBERS, random)),
    () => tokens.splice(among(/^["\w]/), 1, pick(VALUES, random)),
    () => tokens.splice(among(/^["a-z]/i), 1, tokens[among(/^["a-z]/i)]),
    () => {
      const part = tokens
        .slice(at, at + 1 + random(4))
        .join("")
        .slice(0, 20);
      return tokens.splice(at, 0, part.repeat(pick([2, 40, 3000], random)));
    },
  ];
  pick(changes, random)();
  return Buffer.from(tokens.join(""), "latin1");
}

/** A copy with one to three faults. Text is mostly changed by whole tokens, to get past its lexer. */
export function mutate(sample: Uint8Array, isText: boolean, random: Random): Uint8Array {
  let bytes = sample;
  for (let left = pick([1, 1, 2, 3], random); left > 0; left--) {
    bytes = isText && random(8) > 0 ? changeText(bytes, random) : changeBytes(bytes, random);
  }
  return bytes;
}
