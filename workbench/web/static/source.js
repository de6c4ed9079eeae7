// The case's text, and the files that it reads.

import { byId } from "./dom.js";
import { upload } from "./server.js";

const lastPart = (path) => path.split(/[/\\]/).at(-1);

export class Source {
  #session;
  #text = byId("text");
  #joint = null;

  constructor(session, problems, mostBytes) {
    this.#session = session;
    this.#text.addEventListener("input", () => {
      session.replace({ text: this.#text.value }, "typing");
    });
    this.#text.addEventListener("blur", () => session.history.endGesture());
    byId("add-file").addEventListener("change", async ({ target }) => {
      const uploaded = await upload(target.files, mostBytes);
      target.value = "";
      if (uploaded.problems) problems.complain(uploaded.problems);
      else this.#addFiles(uploaded.files);
    });
  }

  show() {
    const { draft, good } = this.#session;
    const reads = (good?.reads ?? []).map(lastPart).join(", ");
    byId("file-name").textContent = draft.name;
    byId("reads").textContent = reads && `reads ${reads}`;
    this.#text.disabled = byId("add-file").disabled = false;
    const text = draft.text.replace(/\r\n?/g, "\n"); // As a text area has it.
    if (draft.joint !== this.#joint) {
      this.#joint = draft.joint;
      this.#text.value = text;
      this.#text.scrollTop = 0;
    } else if (text !== this.#text.value) {
      this.#rewrite(text);
    }
  }

  selectLine(line) {
    const lines = this.#text.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    this.#text.focus();
    this.#text.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.#scrollTo(line);
  }

  /** Only the part that differs is replaced, so that the cursor stays where it is. */
  #rewrite(after) {
    const before = this.#text.value;
    const shorter = Math.min(before.length, after.length);
    let head = 0;
    let tail = 0;
    while (head < shorter && before[head] === after[head]) head++;
    while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    const changed = after.slice(head, after.length - tail);
    this.#text.setRangeText(changed, head, before.length - tail, "preserve");
    if (document.activeElement !== this.#text)
      this.#scrollTo(after.slice(0, head).split("\n").length);
  }

  #scrollTo(line) {
    const { clientHeight, scrollHeight, value } = this.#text;
    this.#text.scrollTop = (line / value.split("\n").length) * scrollHeight - clientHeight / 2;
  }

  /** A file that is known by a longer path gives way to the new one of its name. */
  #addFiles(files) {
    const kept = Object.entries(this.#session.draft.files).filter(
      ([name]) => !Object.hasOwn(files, lastPart(name)),
    );
    this.#session.replace({ files: { ...Object.fromEntries(kept), ...files } });
  }
}
