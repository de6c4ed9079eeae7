// One row of the form. Each kind has its `node`, its `input`, a `fault` to show, and `update`.
// It is made from what web/form.py or web/menus.py gives, and calls `send(changes, gesture)`.

import { byId, element } from "./dom.js";

const TYPING_PAUSE = 350; // Milliseconds.

/** A value that is typed, with a slider if it is a number. */
export class FieldRow {
  fault = element("small", { class: "fault", hidden: true });
  #field;
  #send;
  #session;
  #unit = element("span", { class: "unit" });
  #slider;
  #timer = 0; // Until what has been typed is sent.
  #isTyping = false;
  #isSliding = false;

  constructor(field, send, session) {
    this.#field = field;
    this.#send = send;
    this.#session = session;
    this.id = field.id;
    const id = `field-${field.id.join(".")}`;
    this.input = element("input", {
      id,
      list: field.is_text && byId(`suggested-${field.id.at(-1)}`)?.id,
      class: "typed",
      spellcheck: "false",
      input: () => this.#type(),
      change: () => this.#sendTyped(),
      blur: () => this.#leave(),
    });
    this.#slider = element("input", {
      type: "range",
      "aria-label": `${field.label}, by slider`,
      pointerdown: () => this.#hold(),
      input: () => this.#slide(),
      pointerup: () => this.#release(),
      pointercancel: () => this.#release(),
      change: () => this.#release(),
    });
    const label = element("label", { for: id }, field.label);
    this.node = field.is_text
      ? element("div", { class: "field words" }, label, this.input, this.fault)
      : element("div", { class: "field" }, label, this.#slider, this.input, this.#unit, this.fault);
  }

  update(field) {
    // Even during a slide: "40 kN" and a bare 40 must never have each other's unit beside them.
    this.#unit.textContent = field.unit ?? "";
    if (this.#isSliding) return;
    if (!this.#isTyping) this.input.value = field.text;
    this.input.title = field.text;
    this.#setSlider(field.slider);
    this.#field = field;
  }

  /** It keeps its ends while its value stays between them, or it would run from the hand. */
  #setSlider(range) {
    const slider = this.#slider;
    slider.hidden = !range;
    if (!range) return;
    const hasSameUnit = slider.dataset.unit === (range.unit || this.#unit.textContent);
    const isWithin = range.value >= Number(slider.min) && range.value <= Number(slider.max);
    if (!(hasSameUnit && isWithin)) {
      Object.assign(slider, { min: range.min, max: range.max, step: range.step });
    }
    slider.dataset.unit = range.unit || this.#unit.textContent;
    slider.value = range.value;
  }

  #type() {
    this.#isTyping = true;
    this.#session.expectChange();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#sendTyped(), TYPING_PAUSE);
  }

  #sendTyped() {
    clearTimeout(this.#timer);
    if (this.#timer) this.#sendValue();
    this.#timer = 0;
  }

  #leave() {
    this.#isTyping = false;
    this.#sendTyped();
    // A rebuilt form takes the focus only for a moment.
    queueMicrotask(() => {
      if (document.activeElement !== this.input) this.#session.history.endGesture();
      else this.#isTyping = true;
    });
  }

  #hold() {
    this.#isSliding = true;
    this.#session.hold();
  }

  #slide() {
    this.input.value = `${this.#slider.value} ${this.#field.slider.unit}`.trim();
    this.#sendValue();
  }

  #release() {
    this.#isSliding = false;
    this.#session.release();
  }

  #sendValue() {
    const { key, is_optional, is_text, replaced } = this.#field;
    const text = this.input.value;
    if (is_optional && !text.trim()) return this.#send([{ key }], this);
    this.#send([is_text ? { key, value: text } : { key, typed: text }, ...replaced], this);
  }
}

/** A menu whose options carry their changes, or a button that carries its own. */
export class MenuRow {
  fault = element("small", { class: "fault", hidden: true });
  #menu;

  constructor(menu, send) {
    this.#menu = menu;
    if (menu.options) {
      const change = () => send(this.#menu.options[this.input.value].changes);
      this.input = element("select", { "aria-label": menu.label, change });
    } else {
      // A double click would also remove the load that takes this one's place.
      const click = (event) => event.detail < 2 && send(this.#menu.changes);
      this.input = element("button", { type: "button", click }, menu.label);
    }
    const label = menu.options && element("label", {}, menu.label);
    this.node = element("div", { class: "field" }, label, this.input, this.fault);
  }

  update(menu) {
    this.#menu = menu;
    if (!menu.options) return;
    const options = menu.options.map(({ label, is_chosen }, value) =>
      element("option", { value, selected: is_chosen }, label),
    );
    if (!menu.options.some((option) => option.is_chosen)) {
      options.unshift(element("option", { disabled: true, selected: true }, "choose…"));
    }
    this.input.replaceChildren(...options);
  }
}
