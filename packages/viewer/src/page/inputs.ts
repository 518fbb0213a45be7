import type { FileInput } from "../protocol";
import { html } from "./dom";

type Open = (inputs: FileInput[]) => void;

const inputsOf = (files: FileList | null | undefined): FileInput[] =>
  Array.from(files ?? [], (blob) => ({ kind: "blob", name: blob.name, blob }));

/** A hidden file chooser, which `click` opens. */
export function filePicker(open: Open): HTMLInputElement {
  const picker = html("input", { type: "file", multiple: true, hidden: true });
  picker.addEventListener("change", () => {
    open(inputsOf(picker.files));
    picker.value = "";
  });
  return picker;
}

/** Makes the whole window a place to drop files. */
export function acceptDrops(open: Open): void {
  const highlight = (isOn: boolean) => document.body.classList.toggle("dropping", isOn);
  addEventListener("dragover", (event) => {
    event.preventDefault();
    highlight(event.dataTransfer?.types.includes("Files") ?? false);
  });
  addEventListener("dragleave", (event) => highlight(event.relatedTarget !== null));
  addEventListener("drop", (event) => {
    event.preventDefault();
    highlight(false);
    open(inputsOf(event.dataTransfer?.files));
  });
}

function listed(entry: unknown, page: URL): FileInput {
  const { name, url } = Object(entry) as Record<string, unknown>;
  if (typeof name !== "string" || typeof url !== "string") {
    throw new Error("each file needs a name and a url");
  }
  const address = new URL(url, page);
  if (address.origin !== page.origin) throw new Error(`${name} is on another host`);
  return { kind: "url", name, url: address.href };
}

/** The files that the text of `files.json` names. They must be on the page's own host. */
export function parseFileList(text: string, page: URL): FileInput[] {
  const { version, files } = Object(JSON.parse(text)) as Record<string, unknown>;
  if (version !== 1 || !Array.isArray(files)) throw new Error("it needs version 1, and files");
  return files.map((entry) => listed(entry, page));
}

/** The files that the page's host offers, if any. */
export async function servedFiles(): Promise<FileInput[]> {
  const response = await fetch("files.json");
  return response.ok ? parseFileList(await response.text(), new URL(location.href)) : [];
}
