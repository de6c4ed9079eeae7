// The fields, sliders and menus. They are updated in place, so that one in use is never disturbed.

import { byId, element } from "./dom.js";

const TYPING_PAUSE = 350; // Milliseconds.

export class Form {
  #session;
  #rows = new Map(); // By group and label.
  #layout = "";
  #shown = null;
  #problems = null;
  #isOpen = new Map();
  #lastUsed = null;
  #joint = null;

  constructor(session, suggestions) {
    this.#session = session;
    for (const [key, words] of Object.entries(suggestions)) {
      const options = words.map((value) => element("option", { value }));
      document.body.append(element("datalist", { id: `suggested-${key}` }, ...options));
    }
    byId("form").addEventListener("submit", (event) => event.preventDefault());
    for (const other of [byId("text"), byId("drawing"), byId("undo"), byId("redo")]) {
      other.addEventListener("pointerdown", () => (this.#lastUsed = null));
    }
  }

  show() {
    const { draft, form, problems, stage } = this.#session;
    if (draft?.joint !== this.#joint) [this.#joint, this.#rows, this.#layout] = [draft?.joint, new Map(), ""];
    if (form !== this.#shown) {
      const rows = (group) => [...group.fields.map((field) => field.id), ...group.menus.map((menu) => menu.label)];
      const layout = JSON.stringify(form.map((group) => [group.label, rows(group)]));
      if (layout !== this.#layout) this.#build(form);
      [this.#layout, this.#shown] = [layout, form];
      for (const group of form) {
        for (const each of [...group.fields, ...group.menus]) this.#rows.get(nameOf(group, each)).update(each);
      }
    }
    if (stage !== "changing" && problems !== this.#problems) this.#mark((this.#problems = problems));
  }

  #build(form) {
    const [before, focused] = [this.#rows, document.activeElement];
    this.#rows = new Map();
    const groups = form.map((group) => {
      const rows = [...group.fields, ...group.menus].map((each) => {
        const name = nameOf(group, each);
        this.#rows.set(name, before.get(name) ?? (each.id ? this.#field(each) : this.#menu(each)));
        return this.#rows.get(name).node;
      });
      const open = this.#isOpen.get(group.label) ?? group.is_open;
      const toggle = (event) => this.#isOpen.set(group.label, event.target.open);
      return element("details", { open, toggle }, element("summary", {}, group.label), ...rows);
    });
    byId("form").replaceChildren(...groups);
    if (focused.isConnected) focused.focus();
  }

  #field(first) {
    const [session, id] = [this.#session, `field-${first.id.join(".")}`];
    let [field, timer, isTyping, isSliding] = [first, 0, false, false];
    const send = (text) => {
      this.#lastUsed = row;
      const isRemoved = field.is_optional && !text.trim();
      const what = isRemoved ? {} : field.is_text ? { value: text } : { typed: text };
      session.change([{ key: field.key, ...what }, ...(isRemoved ? [] : field.replaced)], id);
    };
    const commit = () => {
      clearTimeout(timer);
      if (timer) send(input.value);
      timer = 0;
    };
    const list = byId(`suggested-${first.id.at(-1)}`) && first.is_text && `suggested-${first.id.at(-1)}`;
    const input = element("input", {
      id, list, class: "typed", spellcheck: "false",
      input() {
        isTyping = true;
        session.expectChange();
        clearTimeout(timer);
        timer = setTimeout(commit, TYPING_PAUSE);
      },
      change: commit,
      blur() {
        isTyping = false;
        commit();
      },
    });
    const release = () => {
      isSliding = false;
      session.hold(false);
    };
    const slider = element("input", {
      type: "range", "aria-label": `${first.label}, by slider`,
      pointerdown() {
        isSliding = true;
        session.hold(true);
      },
      input() {
        input.value = `${slider.value} ${field.slider.unit}`.trim();
        send(input.value);
      },
      pointerup: release,
      pointercancel: release,
      change: release,
    });
    const [unit, fault] = [element("span", { class: "unit" }), element("small", { class: "fault", hidden: true })];
    const parts = first.is_text ? [input] : [slider, input, unit];
    const label = element("label", { for: id, title: first.label }, first.label);
    const node = element("div", { class: first.is_text ? "field words" : "field" }, label, ...parts, fault);
    const update = (given) => {
      const range = given.slider;
      // A slider keeps its ends while its value stays between them, or it would run from the hand.
      const keepsEnds = range && range.unit === field.slider?.unit && slider.max !== ""
        && range.value >= Number(slider.min) && range.value <= Number(slider.max);
      if (isSliding) return;
      field = given;
      if (!isTyping) input.value = given.text;
      unit.textContent = given.unit ?? "";
      slider.hidden = !range;
      if (range && !keepsEnds) Object.assign(slider, { min: range.min, max: range.max, step: range.step });
      if (range) slider.value = range.value;
    };
    const row = { node, update, input, fault, id: first.id };
    return row;
  }

  #menu(first) {
    let menu = first;
    const use = (changes) => {
      this.#lastUsed = row;
      this.#session.change(changes);
    };
    const input = first.options
      ? element("select", { "aria-label": first.label, change: () => use(menu.options[input.value].changes) })
      : element("button", { type: "button", click: () => use(menu.changes) }, first.label);
    const fault = element("small", { class: "fault", hidden: true });
    const node = element("div", { class: "field" }, first.options && element("label", {}, first.label), input, fault);
    const update = (given) => {
      menu = given;
      if (!given.options) return;
      const options = given.options.map((each, value) => element("option", { value, selected: each.is_chosen }, each.label));
      const prompt = element("option", { disabled: true, selected: true }, "choose…");
      input.replaceChildren(...(given.options.some((each) => each.is_chosen) ? [] : [prompt]), ...options);
    };
    const row = { node, update, input, fault };
    return row;
  }

  /** A fault is marked at its own field. If it has none, it is marked at the one that caused it. */
  #mark(problems) {
    const said = new Set();
    for (const row of this.#rows.values()) {
      const own = problems.find((problem) => isOf(problem, row.id));
      const problem = own ?? (row === this.#lastUsed ? problems[0] : undefined);
      row.input.setAttribute("aria-invalid", Boolean(problem));
      row.fault.hidden = !problem || (said.has(problem) && row !== this.#lastUsed);
      row.fault.textContent = problem?.cause ?? problem?.text ?? "";
      said.add(problem);
      if (own) row.node.parentElement.open = true;
    }
  }
}

const nameOf = (group, each) => JSON.stringify([group.label, each.id ?? each.label]);

/** Whether it is of this field, or of the point or vector of which the field is one part. */
function isOf(problem, id) {
  if (!id || !problem.id?.length) return false;
  const isPart = problem.id.length === id.length - 1 && /^[01]$/.test(id.at(-1));
  return (isPart || problem.id.length === id.length) && problem.id.every((part, index) => part === id[index]);
}
