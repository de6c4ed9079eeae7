// The answers, or in their place the working of the row or the check that is clicked.

import { byId, Changes, prose } from "./dom.js";
import { call } from "./server.js";
import { Table } from "./table.js";

const OUT_OF_DATE = "Out of date. The last good result:";
const BY_HAND = "By hand alone:";
const SO_FAR = "By hand alone, so far:";
const BASES = { bad: OUT_OF_DATE, offline: OUT_OF_DATE, hand: SO_FAR, coarse: SO_FAR };

export class Results {
  #session;
  #table;
  #changes = new Changes();
  #watched = null; // {quantity} or {check}, by id.
  #explained = {}; // What the working on the page is of: {watched, readout}.
  #isAsking = false;

  constructor(session) {
    this.#session = session;
    this.#table = new Table(session, (quantity) => this.#watch({ quantity }));
    byId("close-detail").addEventListener("click", () => this.#watch(null));
    byId("answers").addEventListener("click", (event) => {
      const link = event.target.closest("a[href^='#check-']");
      if (!link) return;
      event.preventDefault();
      this.#watch({ check: session.readout.checks[link.hash.replace("#check-", "")] });
    });
  }

  show() {
    const { draft, readout, stage } = this.#session;
    if (this.#changes.in("joint", draft.joint)) this.#watch(null);
    if (stage !== "changing") byId("provisional").textContent = this.#basis();
    // The server's templates escape every text of the case.
    if (this.#changes.in("answers", readout)) byId("answers").innerHTML = readout?.html ?? "";
    this.#table.show();
    this.#explain();
  }

  /** What the answers rest on. If the run has options, the case file alone would not give them. */
  #basis() {
    const { draft, fe, good, stage } = this.#session;
    if (!good) return "";
    if (stage !== "final") return BASES[stage] ?? BY_HAND;
    if (!fe.has_fe) return BY_HAND;
    const options = [
      draft.collapse && "--collapse",
      draft.load_case && `--load-case "${draft.load_case}"`,
    ].filter(Boolean);
    return `By hand and by FE${options.length ? `, as with ${options.join(" ")}` : ""}:`;
  }

  #watch(watched) {
    this.#watched = watched;
    byId("working").replaceChildren();
    byId("results").scrollTop = 0;
    this.#table.mark(watched?.quantity);
    this.#explain();
  }

  /** Fetch the working again whenever it is no longer that of the numbers shown. */
  async #explain() {
    const { good, readout } = this.#session;
    const watched = this.#watched;
    const isCurrent = watched === this.#explained.watched && readout === this.#explained.readout;
    byId("detail").hidden = !watched;
    byId("working").classList.toggle("stale", !isCurrent);
    if (isCurrent || this.#isAsking || !watched || !good) return;
    this.#isAsking = true;
    const asked = { draft: good.draft, is_final: Boolean(readout.isFinal), ...watched };
    const reply = await call("detail", asked);
    if (watched === this.#watched) {
      if (reply.problems) byId("working").replaceChildren(...prose(reply.problems[0].text));
      else byId("working").innerHTML = reply.html;
    }
    this.#isAsking = false;
    this.#explained = { watched, readout };
    this.#explain();
  }
}
