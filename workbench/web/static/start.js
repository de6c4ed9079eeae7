// The dialog that opens a joint: the user's files, a template, a lesson or a shipped case.

import { byId, element, prose } from "./dom.js";
import { call, upload } from "./server.js";

export class StartDialog {
  #session;
  #mostBytes;

  constructor(session, about) {
    this.#session = session;
    this.#mostBytes = about.most_bytes;
    for (const [list, entries] of Object.entries(about.menu)) {
      byId(list).append(...entries.map((entry) => this.#button(entry)));
    }
    byId("open").addEventListener("click", () => byId("start").showModal());
    byId("files").addEventListener("change", () => this.#openFiles());
    byId("upload").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#openFiles();
    });
  }

  /** The draft that the server makes of `what`, or null if the dialog shows why it cannot. */
  async fetch(what) {
    const reply = await call("open", what);
    showProblems(reply.problems ?? []);
    return reply.problems ? null : reply;
  }

  #button(entry) {
    const lesson = entry.try && {
      note: `Assumed by hand: ${entry.assumption}\nTo try: ${entry.try}`,
      watch: entry.watch,
      collapse: entry.collapse ?? false,
    };
    const click = () => this.#open({ shipped: entry.case }, lesson);
    const subtitle = element("small", {}, entry.assumption ?? entry.case);
    return element("button", { click, "data-case": entry.case }, entry.title, subtitle);
  }

  async #open(what, lesson = {}) {
    const draft = await this.fetch(what);
    if (!draft) return;
    byId("start").close();
    byId("upload").reset();
    this.#session.open({ ...draft, ...lesson });
  }

  async #openFiles() {
    const chosen = byId("files").files;
    if (!chosen.length) return showProblems([{ text: "Choose a file first." }]);
    const uploaded = await upload(chosen, this.#mostBytes);
    if (uploaded.problems) return showProblems(uploaded.problems);
    await this.#open({ ...uploaded, ...Object.fromEntries(new FormData(byId("upload"))) });
  }
}

function showProblems(problems) {
  const items = problems.map(({ text }) => element("li", {}, ...prose(text)));
  byId("start-problems").replaceChildren(...items);
  byId("start-problems").hidden = !problems.length;
  if (!problems.length) return;
  if (!byId("start").open) byId("start").showModal();
  byId("start").scrollTop = 0;
}
