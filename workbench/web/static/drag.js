// One drag of the pointer: of a handle, or with none, of the whole view.

import { minus, plus, size } from "./vectors.js";

const LEAST_MOVE = 2; // Pixels. Less is a click.

export class Drag {
  #session;
  #viewport;
  #from; // The pixel that was pressed.
  #grabbed; // The point of the joint that lay there.
  #home; // The handle's pixel before the drag.
  #hasMoved = false;
  #sent = null;

  constructor(handle, pixel, session, viewport) {
    this.handle = handle;
    this.#session = session;
    this.#viewport = viewport;
    this.#from = pixel;
    this.#grabbed = viewport.toJoint(pixel);
    this.#home = handle?.pixel;
    if (handle) session.hold();
  }

  moveTo(pixel) {
    const { handle } = this;
    const shift = minus(pixel, this.#from);
    this.#hasMoved ||= size(shift) > LEAST_MOVE;
    if (!this.#hasMoved) return;
    if (!handle) return this.#viewport.put(this.#grabbed, pixel);
    handle.pixel = plus(this.#home, shift);
    const change = handle.changeFor(shift);
    if (!change || JSON.stringify(change) === this.#sent) return;
    const changes = !this.#sent && handle.first ? withChange(handle.first, change) : [change];
    this.#sent = JSON.stringify(change);
    this.#session.change(changes, this);
  }

  end() {
    if (this.handle) this.#session.release();
  }
}

/** In place of the one with its key, so that the bolts of a pattern keep their order. */
function withChange(changes, change) {
  return changes.map((each) => (String(each.key) === String(change.key) ? change : each));
}
