// The title, the stage of the calculation, the options of the run, Undo and the downloads.

import { byId, element, offer } from "./dom.js";
import { call } from "./server.js";

const STAGES = {
  empty: "",
  changing: "Calculating…",
  bad: "Not calculated: bad input",
  offline: "Not calculated: no server",
  hand: "FE is solving…",
  coarse: "FE is refining…",
  stopped: "Another tab stopped FE",
  failed: "FE could not be completed",
  final: "Up to date",
};
const RESULT_FILES = { report: "-report.html", json: "-result.json" }; // By the call that gives it.

export class Header {
  #session;
  #problems;
  #writing = new Set();

  constructor(session, problems) {
    this.#session = session;
    this.#problems = problems;
    const on = (id, type, act) =>
      byId(id).addEventListener(type, (event) => session.draft && act(event.target));
    on("collapse", "change", (box) => session.replace({ collapse: box.checked }));
    on("load-case", "change", (menu) => session.replace({ load_case: menu.value || null }));
    on("undo", "click", () => session.undo());
    on("redo", "click", () => session.redo());
    on("try-again", "click", () => session.tryAgain());
    on("download-case", "click", () => save(new Blob([session.draft.text]), session.draft.name));
    for (const kind of Object.keys(RESULT_FILES)) {
      on(`download-${kind}`, "click", () => this.#download(kind));
    }
    addEventListener("keydown", (event) => this.#undoByKey(event));
    setInterval(() => this.#showStage(), 1000);
  }

  show() {
    const { draft, good, history, readout, stage } = this.#session;
    this.#showStage();
    document.title = byId("title").textContent = byId("title").title = readout?.title ?? draft.name;
    byId("note").hidden = !draft.note;
    byId("note").textContent = draft.note ?? "";

    const loadCases = good?.load_cases ?? [];
    offer(byId("load-case"), [["", "the worst of all"], ...loadCases.map((name) => [name, name])]);
    byId("load-case").value = draft.load_case ?? "";
    byId("load-case-choice").hidden = !loadCases.length;
    byId("collapse").checked = draft.collapse;

    byId("undo").disabled = !history.canUndo;
    byId("redo").disabled = !history.canRedo;
    byId("try-again").hidden = !["offline", "stopped", "failed"].includes(stage);
    byId("download-case").disabled = stage === "changing";
    for (const kind of Object.keys(RESULT_FILES)) {
      byId(`download-${kind}`).disabled = stage !== "final" || this.#writing.has(kind);
    }
  }

  #showStage() {
    const { solvingSince, stage } = this.#session;
    const seconds = Math.floor((Date.now() - solvingSince) / 1000);
    const isLong = ["hand", "coarse"].includes(stage) && seconds > 2;
    byId("stage").textContent = STAGES[stage] + (isLong ? ` ${seconds} s` : "");
  }

  /** A box of text keeps the browser's own undo. */
  #undoByKey(event) {
    const isUndoKey = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z";
    if (!isUndoKey || ["text", "search", "textarea"].includes(event.target.type)) return;
    event.preventDefault();
    if (event.shiftKey) this.#session.redo();
    else this.#session.undo();
  }

  async #download(kind) {
    const { draft } = this.#session;
    const button = byId(`download-${kind}`);
    const label = button.textContent;
    button.textContent = "Writing…";
    this.#writing.add(kind);
    this.show();
    const reply = await call(kind, { draft });
    button.textContent = label;
    this.#writing.delete(kind);
    this.show();
    if (reply.blob) save(reply.blob, draft.name.replace(/\.toml$/i, "") + RESULT_FILES[kind]);
    this.#problems.complain(reply.problems);
  }
}

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
