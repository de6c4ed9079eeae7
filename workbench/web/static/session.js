// The case as it stands, and the results that follow it: by hand, then coarse FE, then full FE.
//
// A draft is never changed, only replaced. Each result keeps the draft that it is of, so it is
// current exactly when that is still `session.draft` and no change is waiting.

import { History } from "./history.js";
import { call } from "./server.js";

const PAUSE = 200; // Milliseconds without a change, before the full solve starts.
const TAB = String(Math.random());

export class Session {
  // {name, text, files, collapse, load_case} for the server. For the page: `joint`, which stays
  // the same through all the changes to one opened case, and a lesson's `note` and `watch`.
  draft = null;
  good = null; // The hand result of the last draft that had no fault: {draft, readout, ...}
  fe = null; // The newest FE result, of whatever draft: {draft, isFinal, pictures, ...}
  form = [];
  solvingSince = 0;
  history = new History();

  #onChange;
  #checked = { draft: null, problems: [] }; // The last draft that was sent, and its faults.
  #failure = null; // Of a full solve: {draft, problems}, with no problems if it was cancelled.
  #waiting = new Map(); // Changes that are not yet in the text, by key.
  #isCalling = false;
  #isOffline = false;
  #isTyping = false; // A field has a value that it has not yet sent.
  #isHeld = false; // In the middle of a drag.
  #timer = 0;
  #solving = null; // The draft whose full solve was last asked for.
  #calls = 0; // They are numbered, since one can overtake another on its way to a solver.

  constructor(onChange) {
    this.#onChange = onChange;
  }

  get stage() {
    if (!this.draft) return "empty";
    if (this.#isCalling || this.#isTyping) return "changing";
    if (this.#isOffline) return "offline";
    if (this.#checked.problems.length) return "bad";
    if (this.#failure?.draft === this.draft) return this.#failure.problems ? "failed" : "stopped";
    if (this.fe?.draft !== this.draft) return "hand";
    return this.fe.isFinal ? "final" : "coarse";
  }

  /** What is wrong with the case, or else what stopped its full solve. */
  get problems() {
    return this.stage === "failed" ? this.#failure.problems : this.#checked.problems;
  }

  /** Whether the FE result is of the case as it stands. */
  get isFeCurrent() {
    return this.fe?.draft === this.draft && !["changing", "bad", "offline"].includes(this.stage);
  }

  /** The numbers to show: those of the full run once it has come, and until then those by hand. */
  get readout() {
    return this.fe?.isFinal && this.fe.draft === this.good?.draft ? this.fe : this.good?.readout;
  }

  /** Another joint. Undo brings back the one before. */
  open(draft) {
    this.history.remember(this.draft);
    this.#jumpTo({ files: {}, collapse: false, load_case: null, ...draft, joint: Math.random() });
  }

  /** Set some parts of the draft. Changes that are on their way are made to the new one. */
  replace(parts, gesture = null) {
    this.history.remember(this.draft, gesture);
    this.draft = { ...this.draft, ...parts };
    this.#calculate();
  }

  /** A change is coming, so the results are stale already. */
  expectChange() {
    this.#isTyping = true;
    this.#onChange();
  }

  /** Have the server make these changes to the text. */
  change(changes, gesture = null) {
    this.#isTyping = false;
    this.history.remember(this.draft, gesture);
    for (const change of changes) {
      const key = JSON.stringify(change.key);
      this.#waiting.delete(key); // So that it goes last.
      this.#waiting.set(key, change);
    }
    this.#calculate();
  }

  /** While a bolt or a slider is held, only the coarse solve follows it. */
  hold() {
    this.#isHeld = true;
  }

  release() {
    this.#isHeld = false;
    this.history.endGesture();
    if (this.stage === "coarse") this.#solveSoon(this.draft);
  }

  undo() {
    if (this.history.canUndo) this.#jumpTo(this.history.undo(this.draft));
  }

  redo() {
    if (this.history.canRedo) this.#jumpTo(this.history.redo(this.draft));
  }

  tryAgain() {
    this.draft = { ...this.draft };
    this.#calculate();
  }

  #jumpTo(draft) {
    if (draft.joint !== this.draft?.joint) {
      this.good = this.fe = null;
      this.form = [];
    }
    this.#waiting.clear();
    this.draft = { ...draft };
    this.#calculate();
  }

  /** One call at a time, each with all the changes that are not yet in the text. */
  async #calculate() {
    clearTimeout(this.#timer);
    if (this.#isCalling) return this.#onChange();
    this.#isCalling = true;
    do {
      this.#onChange();
      await this.#callOnce();
    } while (!this.#isOffline && (this.#checked.draft !== this.draft || this.#waiting.size));
    this.#isCalling = false;
    this.#onChange();
  }

  async #callOnce() {
    const sent = { draft: this.draft, changes: [...this.#waiting.values()] };
    const order = ++this.#calls;
    const coarse = call("coarse", { ...sent, turn: { tab: TAB, order } });
    const reply = await call("hand", { ...sent, last_good: this.good?.draft });
    this.#isOffline = Boolean(reply.isOffline);
    if (this.#isOffline) this.#checked = { draft: null, problems: reply.problems };
    if (this.#isOffline || sent.draft !== this.draft) return;
    for (const [key, change] of this.#waiting) {
      if (sent.changes.includes(change)) this.#waiting.delete(key);
    }
    if (sent.changes.length) this.draft = { ...this.draft, text: reply.text ?? this.draft.text };
    this.#takeHand(reply, coarse, order);
  }

  #takeHand(reply, coarse, order) {
    const { draft } = this;
    if (draft.load_case && reply.load_cases?.includes(draft.load_case) === false) {
      this.draft = { ...draft, load_case: null }; // It has been renamed or removed.
      return;
    }
    this.#checked = { draft, problems: reply.problems ?? [] };
    // Even the old form is a new object, so that a field whose change was refused is set back.
    this.form = reply.form ?? [...this.form];
    if (!reply.readout) return;
    // Numbers in other units would mislead even in grey.
    if (reply.readout.drawing.unit !== this.good?.readout.drawing.unit) this.fe = null;
    this.good = { ...reply, draft, order };
    this.#awaitCoarse(this.good, coarse);
  }

  async #awaitCoarse(good, coarse) {
    this.solvingSince = Date.now();
    const reply = await coarse;
    if (reply.pictures) this.#takeFe(reply, good, false);
    // If it failed, the full solve is the one to say why.
    if (good === this.good && !(this.#isHeld && reply.pictures)) this.#solveSoon(good.draft);
    this.#onChange();
  }

  #solveSoon(draft) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#solve(draft), PAUSE);
  }

  /** Once for each draft. */
  async #solve(draft) {
    const { good } = this;
    if (this.#isCalling) return; // A change is on its way, and will ask for its own solve.
    if (draft !== this.draft || draft !== good?.draft || draft === this.#solving) return;
    this.#solving = draft;
    const reply = await call("full", { draft, turn: { tab: TAB, order: good.order } });
    if (reply.rows) this.#takeFe(reply, good, true);
    else if (draft === this.draft) this.#failure = { draft, problems: reply.problems };
    this.#onChange();
  }

  /** A late result is still shown, in grey, unless there is a newer one. */
  #takeFe(reply, { draft, order, readout }, isFinal) {
    const isComparable =
      draft.joint === this.draft.joint && readout.drawing.unit === this.good?.readout.drawing.unit;
    if (isComparable && order >= (this.fe?.order ?? 0))
      this.fe = { ...reply, draft, order, isFinal };
  }
}
