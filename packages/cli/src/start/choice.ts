/** The words that call for a package which the bundle leaves out, or for all the commands. */
const UNBUNDLED = ["plot", "view", "worker", "completion", "help"];

/**
 * Whether the bundled scripts can run a command line. `--debug` takes the ordinary modules for the
 * sake of its stack trace.
 */
export function suitsBundle(words: readonly string[]): boolean {
  const isOrdinary = (word: string, at: number) =>
    word === "--debug" ||
    /^--cluster(=|$)/.test(word) ||
    (UNBUNDLED.includes(word) && (at === 0 || words[at - 1] === "then"));
  return /^[a-z][a-z\d-]{0,40}$/.test(words[0] ?? "") && !words.some(isOrdinary);
}
