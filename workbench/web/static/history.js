// The drafts that Undo and Redo bring back.

export class History {
  #earlier = [];
  #later = [];
  #gesture = null;

  get canUndo() {
    return this.#earlier.length > 0;
  }

  get canRedo() {
    return this.#later.length > 0;
  }

  /** Note a draft that is about to change. The changes of one `gesture` are undone together. */
  remember(draft, gesture = null) {
    const continues = gesture !== null && gesture === this.#gesture;
    this.#gesture = gesture;
    if (!draft || continues) return;
    if (this.#earlier.at(-1) !== draft) this.#earlier.push(draft);
    this.#later = [];
  }

  endGesture() {
    this.#gesture = null;
  }

  undo(draft) {
    return this.#step(draft, this.#earlier, this.#later);
  }

  redo(draft) {
    return this.#step(draft, this.#later, this.#earlier);
  }

  #step(draft, from, to) {
    this.endGesture();
    to.push(draft);
    return from.pop();
  }
}
