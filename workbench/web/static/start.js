// The dialog that opens a joint: the user's files, a template, a lesson or a shipped case.

import { byId, element } from "./dom.js";
import { call, upload } from "./server.js";

export function setUpStart(session, about) {
  const dialog = byId("start");

  function refuse(problems) {
    byId("start-problems").replaceChildren(...problems.map((problem) => element("li", {}, problem.text)));
    byId("start-problems").hidden = !problems.length;
    if (problems.length && !dialog.open) dialog.showModal();
  }

  async function open(what, more = {}) {
    const reply = await call("open", what);
    refuse(reply.problems ?? []);
    if (reply.problems) return;
    dialog.close();
    byId("upload").reset();
    session.open({ ...reply, ...more });
  }

  async function openFiles() {
    const uploaded = await upload(byId("files").files, about.most_bytes);
    if (uploaded.problems) return refuse(uploaded.problems);
    if (!byId("files").files.length) return refuse([{ text: "Choose a file first." }]);
    await open({ ...uploaded, ...Object.fromEntries(new FormData(byId("upload"))) });
  }

  for (const [list, entries] of Object.entries(about.menu)) {
    byId(list).append(...entries.map((entry) => {
      const lesson = entry.try ? { note: `Assumed by hand: ${entry.assumption}\nTo try: ${entry.try}`, collapse: entry.collapse ?? false } : {};
      const click = () => open({ shipped: entry.case }, lesson);
      return element("button", { click, "data-case": entry.case }, entry.title, element("small", {}, entry.assumption ?? entry.case));
    }));
  }
  byId("open").addEventListener("click", () => dialog.showModal());
  byId("files").addEventListener("change", openFiles);
  byId("upload").addEventListener("submit", (event) => {
    event.preventDefault();
    openFiles();
  });
  return open;
}
