// The stress under the pointer, in a box beside it.

import { byId, figures } from "./dom.js";
import { minus, size } from "./vectors.js";
import { roundStep, snapped } from "./viewport.js";

const NEAR_CORNER = 12; // Pixels.

/** `found` is {part, value, pixel}, or else false to hide the box. */
export function showProbe(found, session, choice, viewport) {
  const box = byId("pointer");
  box.hidden = !found;
  if (!found) return;
  const { part, value, pixel } = found;
  const step = roundStep(1 / viewport.scale);
  const place = viewport.toJoint(pixel).map((each) => figures(snapped(each, step), 8));
  const rough = session.fe.isFinal ? "" : "≈ ";
  const lines = [
    `${choice.scale.label} ${rough}${figures(value, 3)} ${choice.picture.unit}`,
    `${part.name}, at (${place.join("; ")}) ${session.readout.drawing.unit}`,
  ];
  if (part.singular.some((corner) => size(minus(viewport.toPixels(corner), pixel)) < NEAR_CORNER)) {
    lines.push("At a singular corner: it grows with each refinement.");
  }
  box.textContent = lines.join("\n");
  putBeside(
    box,
    pixel.map((each) => each * viewport.magnification),
  );
}

/** Below it and to its right, if there is room. */
function putBeside(box, [x, y]) {
  const { clientWidth, clientHeight } = box.parentElement;
  const fitsBelow = y + 18 + box.offsetHeight < clientHeight;
  box.style.left = `${Math.max(Math.min(x + 14, clientWidth - box.offsetWidth), 0)}px`;
  box.style.top = `${fitsBelow ? y + 18 : y - 10 - box.offsetHeight}px`;
}
