// The page: it lays out the parts, and keeps them in step with the files that are open.
import type { Catalogue, FileInput } from "../protocol";
import { connect, reasonOf } from "./client";
import type { CallOptions } from "./client";
import { fill, html, button } from "./dom";
import type { Child } from "./dom";
import { topBar, welcome } from "./frame";
import { iconButton } from "./icons";
import { acceptDrops, filePicker, servedFiles } from "./inputs";
import { activity, noticeBox, noticeBoxes } from "./notices";
import { createSidebar } from "./sidebar";
import { createStage } from "./stage";

const SAMPLE: FileInput = { kind: "sample", name: "synthetic-sample.grib" };

const ask = connect();
const stage = createStage(ask);
const sidebar = createSidebar({
  choose: (entry) => void stage.show(entry),
  close: (file) => change("Closing", () => ask("close", { file })),
});
const picker = filePicker(open);
const chooseFiles = () => picker.click();
const empty = welcome(chooseFiles, () => open([SAMPLE]));
const workspace = html("div", { class: "workspace", hidden: true }, sidebar.element, stage.element);
const [events, doubts] = [html("div"), html("div")];
let changes = Promise.resolve();

function complain(text: string, action?: (dismiss: () => void) => Child): void {
  const dismiss = () => box.remove();
  const close = iconButton("close", "Dismiss", dismiss);
  const box = noticeBox({ severity: "error", text }, action?.(dismiss), close);
  events.prepend(box);
}

function show(catalogue: Catalogue): void {
  for (const { input, text, canSalvage } of catalogue.failures) {
    const salvage = (dismiss: () => void) => () => {
      dismiss();
      open([input], true);
    };
    complain(text, (dismiss) => canSalvage && button("Open what is sound", salvage(dismiss)));
  }
  const { files, cubes, notices } = catalogue;
  const isBare = files.length > 0 && cubes.length === 0;
  const bare = isBare && noticeBox({ severity: "warning", text: "the open files hold no data" });
  fill(doubts, [bare, ...noticeBoxes(notices)]);
  empty.hidden = files.length > 0;
  workspace.hidden = files.length === 0;
  if (cubes.length === 0) stage.clear();
  sidebar.show(catalogue);
}

/** Files are opened and closed one change after another. */
function change(label: string, call: (options: CallOptions) => Promise<Catalogue>): void {
  const work = activity(label);
  events.prepend(work.element);
  changes = changes
    .then(async () => (work.signal.aborted ? undefined : show(await call(work))))
    .catch((error) => (work.signal.aborted ? undefined : complain(reasonOf(error))))
    .finally(() => work.element.remove());
}

function open(inputs: FileInput[], salvage = false): void {
  if (inputs.length > 0) change("Opening", (work) => ask("open", { inputs, salvage }, work));
}

fill(document.body, [
  topBar(chooseFiles),
  html("div", { class: "messages" }, events, doubts),
  html("main", {}, empty, workspace),
  picker,
]);
acceptDrops(open);
servedFiles().then(open, (error) => complain(`files.json: ${reasonOf(error)}`));
