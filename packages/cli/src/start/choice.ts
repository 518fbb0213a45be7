/** The commands that need no package which the bundle leaves out. */
const BUNDLED = [
  ...["ls", "info", "dump", "values", "check", "diff", "convert", "set"],
  ...["mean", "sum", "min", "max", "std", "var", "median", "percentile", "range", "rms", "count"],
  ...["trend", "stats", "anomaly", "calc", "levels", "regrid", "points"],
];

/**
 * Whether the bundled scripts can run a command line. `--debug` takes the ordinary modules for the
 * sake of its stack trace.
 */
export function suitsBundle(words: readonly string[]): boolean {
  const isOrdinary = (word: string) => word === "--debug" || /^--cluster(=|$)/.test(word);
  return BUNDLED.includes(words[0]) && !words.some(isOrdinary);
}
