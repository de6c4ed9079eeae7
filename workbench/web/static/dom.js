// Making elements. Text goes in as text, so that nothing in a case is ever read as markup.

export const byId = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.filter((child) => child != null && child !== false));
  return node;
}

/** An attribute that is a function listens for the event of that name. */
export const element = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

export const shape = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** The pieces of a message, with each `key` in it as code. The report's templates do the same. */
export const prose = (text) =>
  text.split(/`([\w.=/ -]+)`/).map((part, index) => (index % 2 ? element("code", {}, part) : part));

/** Give a select these [value, label] options. It keeps its value if that is among them. */
export function offer(select, options) {
  const listed = JSON.stringify(options);
  if (select.dataset.listed === listed) return;
  const before = select.value;
  select.dataset.listed = listed;
  select.replaceChildren(...options.map(([value, label]) => element("option", { value }, label)));
  if (options.some(([value]) => value === before)) select.value = before;
}

export function figures(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  return rounded.toLocaleString("en", { maximumSignificantDigits: digits }).replace("-", "−");
}

/** Spares a redraw: `in` tells whether any value differs from the last time under that name. */
export class Changes {
  #last = new Map();

  in(name, ...values) {
    const last = this.#last.get(name);
    this.#last.set(name, values);
    return !last || values.some((value, index) => value !== last[index]);
  }
}
