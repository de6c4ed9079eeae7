// The answers, the table of hand against FE, and the working of the row or check that is clicked.

import { byId, element, shape } from "./dom.js";
import { call } from "./server.js";

const MOST_ROWS = 300;

export class Results {
  #session;
  #shown = [];
  #critical = null; // Those of the last full run, so that rows do not come and go during a drag.
  #listed = [];
  #joint = null;
  #watched = null; // {quantity} or {check}, by id.
  #explained = [];
  #isAsking = false;

  constructor(session) {
    this.#session = session;
    for (const id of ["filter", "all"]) byId(id).addEventListener("input", () => this.#showRows());
    byId("close-detail").addEventListener("click", () => this.#watch(null));
    // The rows are redrawn as results come, so one may be gone before the button is released.
    byId("rows").addEventListener("pointerdown", (event) => this.#watchRow(event));
    byId("rows").addEventListener("click", (event) => this.#watchRow(event));
    byId("answers").addEventListener("click", (event) => {
      const link = event.target.closest("a[href^='#check-']");
      if (!link) return;
      event.preventDefault();
      this.#watch({ check: session.readout.checks[link.hash.replace("#check-", "")] });
    });
  }

  show() {
    const { draft, fe, isFeCurrent, readout } = this.#session;
    if (draft?.joint !== this.#joint) [this.#joint, this.#critical, this.#listed, this.#watched] = [draft?.joint, null, [], null];
    if (fe?.isFinal) [this.#critical, this.#listed] = [fe.critical, fe.rows];
    // The server's templates escape every text of the case.
    if (readout !== this.#shown[0]) byId("answers").innerHTML = readout?.html ?? "";
    const state = [readout, fe, isFeCurrent];
    if (state.some((each, index) => each !== this.#shown[index])) this.#showRows();
    this.#shown = state;
    this.#explain();
  }

  #showRows() {
    const { fe, isFeCurrent, readout } = this.#session;
    const [wanted, critical] = [byId("filter").value.trim().toLowerCase(), new Set(this.#critical ?? readout?.critical)];
    const isWanted = (row) => wanted
      ? `${row.label} ${row.id}`.toLowerCase().includes(wanted)
      : byId("all").checked || critical.has(row.id) || row.id === this.#watched?.quantity;
    const earlier = new Map(fe?.isFinal ? fe.rows.map((row) => [row.id, row]) : Object.entries(fe?.values ?? {}));
    const rows = this.#allRows().filter(isWanted);
    const drawn = rows.slice(0, MOST_ROWS).map((row) => {
      // An envelope has each quantity under its own worst load case, and the coarse solve has one.
      const isAlike = fe?.isFinal || !row.load_case || row.load_case === fe?.load_case;
      return this.#row(row, (isAlike && earlier.get(row.id)) || { fe_text: "…" }, !isFeCurrent);
    });
    const more = rows.length > MOST_ROWS && `${rows.length - MOST_ROWS} more: type a part of a name to find them.`;
    byId("rows").replaceChildren(...drawn, ...(more ? [element("tr", {}, element("td", { colspan: 5 }, more))] : []));
  }

  /** Until FE answers, a row that only it gave keeps its place, with no value. */
  #allRows() {
    const { fe, readout } = this.#session;
    if (!readout || readout === fe) return readout?.rows ?? [];
    const byHand = new Map(readout.rows.map((row) => [row.id, row]));
    const kept = this.#listed.filter((row) => byHand.has(row.id) || row.hand === null);
    const known = new Set(kept.map((row) => row.id));
    return [...kept.map((row) => byHand.get(row.id) ?? row), ...readout.rows.filter((row) => !known.has(row.id))];
  }

  #row(row, byFe, isStale) {
    const stale = isStale ? " stale" : "";
    const largest = Math.max(Math.abs(row.hand ?? 0), Math.abs(byFe.fe ?? 0)) || 1;
    const bar = (value, y, kind) => shape("rect", { y, height: "42%", width: `${(100 * Math.abs(value ?? 0)) / largest}%`, class: kind });
    const verdict = !isStale && byFe.verdict;
    const badge = verdict && element("span", { class: `verdict ${verdict.replace(" ", "-")}`, title: byFe.meaning }, verdict);
    const name = row.load_case ? `${row.label}, under ${row.load_case}` : row.label;
    return element("tr", { "data-id": row.id, class: row.id === this.#watched?.quantity && "watched" },
      element("td", {}, element("button", { title: row.id }, name, element("span", { class: "unit" }, row.unit && `, ${row.unit}`))),
      element("td", {}, shape("svg", { class: "bars", "aria-hidden": "true" }, bar(row.hand, "4%", "hand"), bar(byFe.fe, "54%", `fe${stale}`))),
      element("td", { class: "n hand" }, row.hand_text),
      element("td", { class: "n" }, element("span", { class: `fe${stale}` }, byFe.fe_text), element("span", { class: "error" }, !isStale && byFe.error_text)),
      element("td", { class: "n" }, element("span", { class: "gap" }, !isStale && byFe.gap_text), element("span", { class: "judged" }, badge)),
    );
  }

  #watchRow(event) {
    const quantity = event.target.closest("tr")?.dataset.id;
    if (quantity && quantity !== this.#watched?.quantity) this.#watch({ quantity });
  }

  #watch(watched) {
    this.#watched = watched;
    byId("working").replaceChildren();
    byId("results").scrollTop = 0;
    for (const row of byId("rows").rows) row.classList.toggle("watched", row.dataset.id === watched?.quantity);
    this.#explain();
  }

  /** Fetch the working again whenever it is no longer that of the numbers shown. */
  async #explain() {
    const { good, readout } = this.#session;
    const state = [this.#watched, readout];
    byId("detail").hidden = !this.#watched;
    const isCurrent = state.every((each, index) => each === this.#explained[index]);
    byId("working").classList.toggle("stale", !isCurrent);
    if (isCurrent || this.#isAsking || !this.#watched || !good) return;
    this.#isAsking = true;
    const reply = await call("detail", { draft: good.draft, ...this.#watched });
    if (state[0] === this.#watched) {
      if (reply.problems) byId("working").textContent = reply.problems[0].text;
      else byId("working").innerHTML = reply.html;
    }
    [this.#isAsking, this.#explained] = [false, state];
    this.#explain();
  }
}
