import { GribError } from "@grib/errors";
import type { Members } from "./record";

/** Refuses a cube's JSON. */
export function damaged(reason: string): never {
  throw new GribError("damaged", `the cube's JSON is damaged: ${reason}`);
}

type Test = (value: unknown) => boolean;

function isObject(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const isText = (value: unknown): value is string => typeof value === "string";
const isNumber: Test = (value) => typeof value === "number";
const isCode: Test = (value) => isText(value) || isNumber(value);
const isListOf = (value: unknown, test: Test): boolean => Array.isArray(value) && value.every(test);
const isRecordOf = (value: unknown, test: Test): boolean =>
  isObject(value) && Object.values(value).every(test);
const isAttribute: Test = (value) => isCode(value) || isListOf(value, isCode);
const isFlags: Test = (value) =>
  isObject(value) &&
  isListOf(value.meanings, isText) &&
  [value.values, value.masks].every((codes) => codes === undefined || isListOf(codes, isNumber));

/** The members that hold plain values, what each must be, and the test of that. */
const KINDS: readonly (readonly [keys: RegExp, kind: string, test: Test])[] = [
  [
    /^(name|(standard|long|var|computed)Name|units|calendar|role|measure|coordinate)$/,
    "text",
    isText,
  ],
  [/^(method|where|within|over|comment)$/, "text", isText],
  [/^period$/, "text or a number", isCode],
  [/^intervals$/, "a list of texts", (value) => isListOf(value, isText)],
  [
    /^(a|globalA)ttributes$/,
    "texts, numbers and lists of them",
    (value) => isRecordOf(value, isAttribute),
  ],
  [/^codes$/, "texts and numbers", (value) => isRecordOf(value, isCode)],
  [/^shape$/, "a list of lengths", (value) => isListOf(value, isNumber)],
  [/^terms$/, "names", (value) => isRecordOf(value, isText)],
  [/^flags$/, "meanings with values or masks", isFlags],
  [/^(crs|grid)$/, "an object with a kind", (value) => isObject(value) && isText(value.kind)],
];

/** An object whose plain members have the right types. The constructors check the rest. */
export function members(value: unknown, what: string): Members {
  if (!isObject(value)) damaged(`${what} is not an object`);
  for (const [key, member] of Object.entries(value)) {
    const wrong = KINDS.find(([keys, , test]) => keys.test(key) && !test(member));
    if (wrong) damaged(`the ${key} of ${what} is not ${wrong[1]}`);
  }
  return value;
}

/** A list of objects, each converted. An absent list is empty. */
export function list<Item>(value: unknown, what: string, convert: (item: Members) => Item): Item[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) damaged(`"${what}" is not a list`);
  return value.map((item, at) => convert(members(item, `${what}[${at}]`)));
}

/** A list of names. */
export function names(value: unknown, what: string): string[] {
  return Array.isArray(value) && value.every(isText)
    ? value
    : damaged(`"${what}" is not a list of names`);
}
