import { platform } from "#platform";
import { findInput } from "./inputs";
import type { Input } from "./inputs";

/** One file, store or URL. */
export interface ListedInput {
  readonly name: string;
  readonly input: Input;
}

/** The files that a glob or a folder stands for, in order, to be loaded one by one. */
export async function listInputs(input: Input): Promise<ListedInput[]> {
  return (await findInput(input, platform.createSpool())).map((found) => {
    if (found instanceof URL) return { name: found.href, input: found };
    const each = "source" in found ? found.source : found.store;
    return { name: each.name, input: each };
  });
}
