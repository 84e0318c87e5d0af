// The page: which sheet is open, and what its buttons do.
//
// A sheet is a program with its inputs; a link or a draft stores one, and the tour, the gallery and
// the manual in teaching/ each open some. workbench.ts keeps the panes in step with it. They ask the
// libraries through engine.ts, in the words of protocol.ts.
import { byId, onClick } from "./dom";
import { newDraftKey, savedDrafts, saveDraft } from "./drafts";
import { example } from "./examples";
import { BadLink, fragmentFor, sheetIn } from "./link";
import type { Format, Stride } from "./protocol";
import { programOf, type Sheet } from "./sheet";
import { Gallery } from "./teaching/gallery";
import { Manual } from "./teaching/manual";
import { Tour } from "./teaching/tour";
import { type Opening, Workbench } from "./workbench";

const firstExample = "div.minsky";

const notice = byId("notice", HTMLElement);
// Absent while the sheet is an example or a link as it came.
let draftKey: string | undefined;

const bench = new Workbench(keepDraft, (find, opening) => {
  choose(find, opening);
  keepDraft();
});
const tour = new Tour(choose);
new Gallery((sheet, key) => {
  choose(sheet, "run", key);
});
new Manual(choose);

function keepDraft(): void {
  draftKey ??= newDraftKey();
  // A reload has to bring back what was typed, and not the link that it began as.
  forgetLink();
  const isSaved = saveDraft(draftKey, bench.sheet);
  notice.textContent = isSaved
    ? ""
    : "This browser does not keep your text. Download it before you leave.";
}

function forgetLink(): void {
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
}

function open(sheet: Sheet, opening: Opening = "run", key?: string): void {
  draftKey = key;
  notice.textContent = "";
  tour.leave();
  bench.open(sheet, opening);
}

function choose(sheet: Sheet, opening?: Opening, key?: string): void {
  forgetLink();
  open(sheet, opening, key);
}

async function openFromAddress(): Promise<void> {
  let problem = "";
  try {
    if (location.hash !== "") {
      open(await sheetIn(location.hash));
      return;
    }
  } catch (error) {
    problem = error instanceof BadLink ? error.message : String(error);
  }
  const [latest] = savedDrafts();
  open(latest?.sheet ?? example(firstExample), "run", latest?.key);
  notice.textContent = problem;
}

async function share(): Promise<void> {
  try {
    history.replaceState(null, "", await fragmentFor(bench.sheet));
    notice.textContent = "The address of this page now holds the program and its inputs.";
    await navigator.clipboard.writeText(location.href);
    notice.textContent = "The link is copied. It holds the program and its inputs.";
  } catch (error) {
    // Without a clipboard, the first notice stands.
    if (error instanceof BadLink) notice.textContent = error.message;
  }
}

const formats = byId("download", HTMLSelectElement);
formats.onchange = (): void => {
  void bench.save(formats.value as Format | "text");
  formats.value = "";
};
onClick("share", () => void share());
onClick("run", () => {
  bench.runner.run();
});
onClick("stop", () => {
  bench.runner.stop();
});
onClick("restart", () => {
  bench.runner.restart();
});
onClick("check", () => {
  bench.runner.check(programOf(bench.sheet));
});
for (const stride of ["fraction", "loop", "line"] satisfies Stride[]) {
  onClick(`back-${stride}`, () => {
    bench.step(stride, true);
  });
  onClick(`next-${stride}`, () => {
    bench.step(stride, false);
  });
}
onkeydown = (event): void => {
  const isInField = (fields: string): boolean =>
    event.target instanceof HTMLInputElement && event.target.closest(fields) !== null;
  // The gallery and the editor's list of words have uses of their own for these keys.
  if (event.defaultPrevented && event.key === "Escape") return;
  if (byId("gallery", HTMLDialogElement).open) return;
  if (event.key === "Escape")
    for (const id of ["stop", "stop-proof"]) byId(id, HTMLElement).click();
  if (event.key !== "Enter") return;
  if (isInField("#claim-fields")) byId("prove", HTMLElement).click();
  else if (event.ctrlKey || event.metaKey || isInField("#inputs")) bench.runner.run();
  else return;
  event.preventDefault();
};
if (location.protocol === "file:") {
  notice.textContent =
    "A browser runs no worker for a page that is opened as a file. Serve this folder instead: " +
    "run ./dev playground, or python3 -m http.server in it.";
  for (const part of document.querySelectorAll<HTMLElement>(
    "main, #welcome, header :not(h1, h1 *)",
  ))
    part.hidden = true;
} else {
  onhashchange = (): void => void openFromAddress();
  void openFromAddress();
}
