// The list of what is wrong, over the foot of the drawing.

import { byId, element, prose } from "./dom.js";

export class Problems {
  #session;
  #selectLine;
  #shown = null;
  #complaint = null; // Of an upload or a download: {draft, problems}.

  constructor(session, selectLine) {
    this.#session = session;
    this.#selectLine = selectLine;
  }

  /** Show these in place of the case's own, until the case changes. */
  complain(problems) {
    this.#complaint = problems && { draft: this.#session.draft, problems };
    this.show();
  }

  show() {
    const session = this.#session;
    const { problems } = this.#complaint?.draft === session.draft ? this.#complaint : session;
    if (session.stage === "changing" || problems === this.#shown) return;
    this.#shown = problems;
    const items = problems.map(({ text, line }) => {
      const link = line ? { class: "has-line", click: () => this.#selectLine(line) } : {};
      return element("li", link, ...prose(text));
    });
    byId("problems").replaceChildren(...items);
    byId("problems").hidden = !problems.length;
    byId("text").ariaInvalid = problems.some((problem) => problem.line);
  }
}
