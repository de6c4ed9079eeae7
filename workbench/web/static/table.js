// The table of hand against FE.

import { byId, Changes, element, shape } from "./dom.js";

const MOST_ROWS = 300;
const AWAITED = { fe_text: "…" };

export class Table {
  #session;
  #changes = new Changes();
  #lastFinal = null; // Its rows keep their places, so that none comes and goes during a drag.
  #marked = null; // The id whose working is open.

  constructor(session, onChoose) {
    this.#session = session;
    for (const id of ["filter", "all"]) byId(id).addEventListener("input", () => this.#draw());
    const choose = (event) => {
      const id = event.target.closest("tr")?.dataset.id;
      if (id && id !== this.#marked) onChoose(id);
    };
    // The rows are redrawn as results come, so one may be gone before the button is released.
    byId("rows").addEventListener("pointerdown", choose);
    byId("rows").addEventListener("click", choose);
  }

  show() {
    const { draft, fe, isFeCurrent, readout } = this.#session;
    if (this.#changes.in("joint", draft.joint, readout?.drawing.unit)) this.#lastFinal = null;
    if (fe?.isFinal) this.#lastFinal = fe;
    if (this.#changes.in("values", readout, fe, isFeCurrent)) this.#draw();
  }

  mark(id) {
    this.#marked = id;
    for (const row of byId("rows").rows)
      row.classList.toggle("watched", !!id && row.dataset.id === id);
  }

  #draw() {
    const { fe, isFeCurrent } = this.#session;
    const byFe = new Map(
      fe?.isFinal ? fe.rows.map((row) => [row.id, row]) : Object.entries(fe?.values ?? {}),
    );
    const rows = this.#wantedRows();
    const drawn = rows.slice(0, MOST_ROWS).map((row) => {
      // An envelope has each quantity under its own worst load case, and the coarse solve has one.
      const isAlike = fe?.isFinal || !row.load_case || row.load_case === fe?.load_case;
      return tableRow(row, (isAlike && byFe.get(row.id)) || AWAITED, isFeCurrent);
    });
    if (rows.length > MOST_ROWS) {
      const more = `${rows.length - MOST_ROWS} more: type a part of a name to find them.`;
      drawn.push(element("tr", {}, element("td", { colspan: 5 }, more)));
    }
    byId("rows").replaceChildren(...drawn);
    this.mark(this.#marked);
  }

  /** Those that are searched for, or else what a lesson says to watch and then the leading ones. */
  #wantedRows() {
    const { draft, readout } = this.#session;
    const rows = this.#allRows();
    const words = byId("filter").value.trim().toLowerCase();
    if (words) return rows.filter((row) => `${row.label} ${row.id}`.toLowerCase().includes(words));
    const first = (draft?.watch ?? []).flatMap((id) => rows.filter((row) => row.id === id));
    const leading = new Set([...((this.#lastFinal ?? readout)?.critical ?? []), this.#marked]);
    const rest = byId("all").checked ? rows : rows.filter((row) => leading.has(row.id));
    return [...new Set([...first, ...rest])];
  }

  /** Until FE answers, a row that only it gave keeps its place, with no value. */
  #allRows() {
    const { readout } = this.#session;
    if (!readout || readout.isFinal) return readout?.rows ?? [];
    const byHand = new Map(readout.rows.map((row) => [row.id, row]));
    const kept = (this.#lastFinal?.rows ?? [])
      .filter((row) => byHand.has(row.id) || row.hand === null)
      .map((row) => byHand.get(row.id) ?? row);
    return [...new Set([...kept, ...readout.rows])];
  }
}

/** A stale FE value is grey, and has no error, gap or verdict. */
function tableRow(row, byFe, isCurrent) {
  const feClass = isCurrent ? "fe" : "fe stale";
  const { error_text, gap_text, verdict, meaning } = isCurrent ? byFe : {};
  const span = (kind, content) => element("span", { class: kind }, content);
  const name = row.load_case ? `${row.label}, under ${row.load_case}` : row.label;
  const unit = span("unit", row.unit && `, ${row.unit}`);
  return element(
    "tr",
    { "data-id": row.id },
    element("td", {}, element("button", { title: row.id }, name, unit)),
    element("td", {}, bars(row.hand, byFe.fe, feClass)),
    element("td", { class: "n hand" }, row.hand_text),
    element("td", { class: "n" }, span(feClass, byFe.fe_text), span("error", error_text)),
    element("td", { class: "n" }, span("gap", gap_text), span("judged", badge(verdict, meaning))),
  );
}

function badge(verdict, title) {
  return (
    verdict && element("span", { class: `verdict ${verdict.replace(" ", "-")}`, title }, verdict)
  );
}

function bars(hand, fe, feClass) {
  const [byHand, byFe] = [hand, fe].map((value) => Math.abs(value ?? 0));
  const largest = Math.max(byHand, byFe) || 1;
  const bar = (size, y, kind) =>
    shape("rect", { y, height: "42%", width: `${(100 * size) / largest}%`, class: kind });
  const attributes = { class: "bars", "aria-hidden": "true" };
  return shape("svg", attributes, bar(byHand, "4%", "hand"), bar(byFe, "54%", feClass));
}
