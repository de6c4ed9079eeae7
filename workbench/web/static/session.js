// The case as it stands, and the results that follow it: by hand, then coarse FE, then full FE.
//
// A draft is never changed, only replaced. Each result keeps the draft that it is of, so it is
// current exactly when that is still `session.draft` and no change is waiting.

import { call } from "./server.js";

const PAUSE = 200; // Milliseconds without a change, before the full solve starts.

export class Session {
  draft = null; // {name, text, files, collapse, load_case}
  good = null; // The last draft that had no fault, with its `readout`: {draft, readout, ...}
  fe = null; // The newest FE result, of whatever draft: {draft, isFinal, pictures, ...}
  form = [];
  problems = []; // Of the case.
  failure = null; // Of the full solve: {draft, problems}, with no problems if it was cancelled.
  solvingSince = 0;
  #checked = null; // The draft that `problems` is of.
  #waiting = new Map(); // Changes that are not yet in the text, by key.
  #isCalling = false;
  #isAwaiting = false; // A value that is still being typed.
  #isHeld = false; // In the middle of a drag.
  #gesture = null;
  #undone = [];
  #done = [];
  #timer = 0;
  #order = new WeakMap(); // Of the drafts.
  #count = 0;

  constructor(onChange) {
    this.onChange = onChange;
  }

  get stage() {
    if (!this.draft) return "empty";
    if (this.#checked !== this.draft || this.#waiting.size || this.#isCalling || this.#isAwaiting) return "changing";
    if (this.problems.length) return "bad";
    if (this.failure?.draft === this.draft) return this.failure.problems ? "failed" : "stopped";
    if (this.fe?.draft !== this.draft) return "hand";
    return this.fe.isFinal ? "final" : "coarse";
  }

  /** Whether the FE result is of the case as it stands. */
  get isFeCurrent() {
    return this.fe?.draft === this.draft && !["changing", "bad"].includes(this.stage);
  }

  /** The numbers to show: those of the full run once it has come, and until then those by hand. */
  get readout() {
    return this.fe?.isFinal && this.fe.draft === this.good?.draft ? this.fe : this.good?.readout;
  }

  get canUndo() {
    return this.#done.length > 0;
  }

  get canRedo() {
    return this.#undone.length > 0;
  }

  /** Another joint. Undo brings back the one before. */
  open(draft) {
    this.#remember(null);
    this.#become({ files: {}, collapse: false, load_case: null, ...draft, joint: Math.random() });
  }

  /** Changes that follow each other with the same `gesture` are undone together. */
  replace(parts, gesture = null) {
    this.#remember(gesture);
    this.#become({ ...this.draft, ...parts });
  }

  /** A change is coming, so the results are stale already. */
  expectChange() {
    this.#isAwaiting = true;
    this.onChange();
  }

  change(changes, gesture = null) {
    this.#isAwaiting = false;
    this.#remember(gesture);
    for (const change of changes) {
      const key = JSON.stringify(change.key);
      this.#waiting.delete(key); // So that it goes last.
      this.#waiting.set(key, change);
    }
    this.#calculate();
  }

  /** While a bolt or a slider is held, only the coarse solve follows it. */
  hold(isHeld) {
    this.#isHeld = isHeld;
    if (isHeld) return;
    this.#gesture = null;
    if (this.stage === "coarse") this.#solveSoon(this.draft);
  }

  undo() {
    this.#step(this.#done, this.#undone);
  }

  redo() {
    this.#step(this.#undone, this.#done);
  }

  solveAgain() {
    this.#become({ ...this.draft });
  }

  #step(from, to) {
    if (!from.length) return;
    to.push(this.draft);
    this.#gesture = null;
    this.#become({ ...from.pop() });
  }

  #remember(gesture) {
    if (this.draft && (gesture === null || gesture !== this.#gesture)) {
      if (this.#done.at(-1) !== this.draft) this.#done.push(this.draft);
      this.#undone = [];
    }
    this.#gesture = gesture;
  }

  #become(draft) {
    if (draft.joint !== this.draft?.joint) [this.good, this.fe, this.form] = [null, null, []];
    this.#waiting.clear();
    this.draft = draft;
    this.#calculate();
  }

  /** One call at a time, each with all the changes made since the last. */
  async #calculate() {
    clearTimeout(this.#timer);
    this.onChange();
    if (this.#isCalling) return;
    this.#isCalling = true;
    while (this.#checked !== this.draft || this.#waiting.size) {
      const [sent, changes] = [this.draft, [...this.#waiting.values()]];
      this.#waiting.clear();
      const coarse = call("coarse", { draft: sent, changes });
      const reply = await call("hand", { draft: sent, changes, last_good: this.good?.draft });
      if (sent === this.draft) this.#take(reply, changes.length > 0, coarse);
      this.onChange();
    }
    this.#isCalling = false;
    this.onChange();
  }

  #take(reply, isEdited, coarse) {
    const draft = isEdited ? { ...this.draft, text: reply.text ?? this.draft.text } : this.draft;
    this.draft = draft;
    if (draft.load_case && reply.load_cases?.includes(draft.load_case) === false) {
      this.draft = { ...draft, load_case: null }; // It has been renamed or removed.
      return;
    }
    this.#checked = draft;
    this.#order.set(draft, ++this.#count);
    this.problems = reply.problems ?? [];
    this.form = reply.form ?? this.form;
    if (reply.readout) {
      this.good = { ...reply, draft };
      this.#awaitCoarse(draft, coarse);
    }
  }

  async #awaitCoarse(draft, coarse) {
    this.solvingSince = Date.now();
    const reply = await coarse;
    if (reply.pictures) this.#takeFe({ ...reply, draft, isFinal: false });
    // If it failed, the full solve is the one to say why.
    if (draft === this.good?.draft && !(this.#isHeld && reply.pictures)) this.#solveSoon(draft);
    this.onChange();
  }

  #solveSoon(draft) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(async () => {
      if (draft !== this.draft) return;
      const reply = await call("full", { draft });
      if (reply.rows) this.#takeFe({ ...reply, draft, isFinal: true });
      else if (draft === this.draft) this.failure = { draft, problems: reply.problems };
      this.onChange();
    }, PAUSE);
  }

  #takeFe(result) {
    const isNewer = !this.fe || this.#order.get(result.draft) >= this.#order.get(this.fe.draft);
    if (isNewer && result.draft.joint === this.draft.joint) this.fe = result;
  }
}
