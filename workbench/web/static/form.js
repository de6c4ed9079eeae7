// The groups of fields and menus. Rows are updated in place, so that one in use is not disturbed.

import { byId, Changes, element, prose } from "./dom.js";
import { FieldRow, MenuRow } from "./form_rows.js";

const entriesOf = (group) => [...group.fields, ...group.menus];
const nameOf = (group, entry) => JSON.stringify([group.label, entry.id ?? entry.label]);

export class Form {
  #session;
  #changes = new Changes();
  #rows = new Map(); // By `nameOf`.
  #isOpen = new Map(); // By the group's label.
  #lastUsed = null; // The row that made the last change, if one did.

  constructor(session, suggestions) {
    this.#session = session;
    for (const [key, words] of Object.entries(suggestions)) {
      const options = words.map((value) => element("option", { value }));
      document.body.append(element("datalist", { id: `suggested-${key}` }, ...options));
    }
    byId("form").addEventListener("submit", (event) => event.preventDefault());
    for (const id of ["text", "drawing", "undo", "redo"]) {
      byId(id).addEventListener("pointerdown", () => (this.#lastUsed = null));
    }
  }

  show() {
    const { draft, form, problems, stage } = this.#session;
    if (this.#changes.in("joint", draft.joint)) this.#rows = new Map();
    if (this.#changes.in("form", form)) {
      const entries = form.flatMap((group) =>
        entriesOf(group).map((entry) => [nameOf(group, entry), entry]),
      );
      if (this.#changes.in("layout", draft.joint, entries.map(([name]) => name).join()))
        this.#build(form);
      for (const [name, entry] of entries) this.#rows.get(name).update(entry);
    }
    if (stage !== "changing" && this.#changes.in("problems", problems)) {
      this.#mark(stage === "bad" ? problems : []);
    }
  }

  #build(form) {
    const before = this.#rows;
    const focused = document.activeElement;
    this.#rows = new Map();
    const groups = form.map((group) => {
      const nodes = entriesOf(group).map((entry) => {
        const row = before.get(nameOf(group, entry)) ?? this.#newRow(entry);
        this.#rows.set(nameOf(group, entry), row);
        return row.node;
      });
      const open = this.#isOpen.get(group.label) ?? group.is_open;
      const toggle = (event) => this.#isOpen.set(group.label, event.target.open);
      return element("details", { open, toggle }, element("summary", {}, group.label), ...nodes);
    });
    byId("form").replaceChildren(...groups);
    if (focused.isConnected) focused.focus({ preventScroll: true });
  }

  #newRow(entry) {
    const send = (changes, gesture) => {
      this.#lastUsed = row;
      this.#session.change(changes, gesture);
    };
    const row = entry.id ? new FieldRow(entry, send, this.#session) : new MenuRow(entry, send);
    return row;
  }

  /** A fault is marked at its own field. If it has none, it is marked at the one that caused it. */
  #mark(problems) {
    const said = new Set();
    for (const row of this.#rows.values()) {
      const own = problems.find((problem) => isOf(problem, row.id));
      const problem = own ?? (row === this.#lastUsed ? problems[0] : undefined);
      row.input.ariaInvalid = Boolean(problem);
      row.fault.hidden = !problem || (said.has(problem) && row !== this.#lastUsed);
      row.fault.replaceChildren(...prose(problem?.cause ?? problem?.text ?? ""));
      said.add(problem);
      if (own) row.node.parentElement.open = true;
    }
  }
}

/** Whether it is of this field, or of the point or vector of which the field is one part. */
function isOf(problem, id) {
  if (!id || !problem.id?.length) return false;
  const isPart = problem.id.length === id.length - 1 && /^[01]$/.test(id.at(-1));
  const isAsLong = isPart || problem.id.length === id.length;
  return isAsLong && problem.id.every((part, index) => part === id[index]);
}
