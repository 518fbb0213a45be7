/** An option that a message names, with the value that it advises, if any. */
export interface OptionMention {
  /** As the library spells it: `utcOffset`. */
  readonly name: string;
  readonly value?: string;
}

// The mark is part of the text, so that it survives threads, clusters and added locations.
const MENTION = /`([a-z][A-Za-z]*)(?:: "([^"`]*)")?`/g;

/**
 * Names an option inside the text of an error or warning, so that each front end can spell it in
 * its own way: `option("incomplete", "skip")` reads as `--incomplete skip` in the command. A function
 * that a message advises is named in the same way, for a front end to put its counterpart.
 */
export function option(name: string, value?: string | number): string {
  return value === undefined ? `\`${name}\`` : `\`${name}: "${value}"\``;
}

/** The options that a message names. */
export function optionsIn(message: string): OptionMention[] {
  return Array.from(message.matchAll(MENTION), ([, name, value]) => ({ name, value }));
}

/** A message with each option that it names spelt by `spell`. */
export function spellOptions(message: string, spell: (mention: OptionMention) => string): string {
  return message.replace(MENTION, (_, name: string, value?: string) => spell({ name, value }));
}
