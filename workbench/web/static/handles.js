// The handles by which the joint is dragged.
//
// Each has a `name`, a `pixel`, a `radius`, and `changeFor(shift)`: the change that moves it by so
// many pixels, to round numbers. A bolt of a pattern has in `first` the changes that list them all.

import { shape } from "./dom.js";
import { circle, KNOB } from "./drawing.js";
import { flipped, plus, size } from "./vectors.js";
import { roundStep, snapped } from "./viewport.js";

const SMALLEST_BOLT = 11; // Pixels: the radius within which one can be picked up.
const WOBBLE = 10; // Pixels by which a hand may stray from a straight drag.
const NEAR_AXIS = 4; // Pixels within which a force takes the direction of an axis.

export function* handles(drawing, viewport, loadScale) {
  const knob = { radius: KNOB, isKnob: true };
  for (const [index, load] of drawing.loads.entries()) {
    if (!size(load.force) || !load.force_key) continue;
    const name = `load ${index + 1}`;
    if (load.at_key) {
      const line = point(load.at_key, load.at, viewport);
      yield { name: `the line of action of ${name}`, ...knob, ...line };
    }
    yield { name, ...knob, ...arrowTip(load, viewport, loadScale) };
  }
  for (const hole of drawing.holes) {
    yield { name: `hole ${hole.name}`, ...knob, ...point(hole.key, hole.at, viewport) };
  }
  for (const bolt of drawing.bolts.filter((each) => each.key)) {
    yield {
      name: `bolt ${bolt.name}`,
      radius: Math.max(bolt.radius * viewport.scale, SMALLEST_BOLT),
      first: bolt.is_in_pattern && drawing.spelt_out,
      ...point(bolt.key, bolt.at, viewport),
    };
  }
}

export function handleShape({ name, pixel, radius, isKnob }, isDragged) {
  const kind = ["handle", isKnob && "knob", isDragged && "dragged"].filter(Boolean).join(" ");
  const title = shape("title", {}, `Drag ${name}`);
  return circle(pixel, radius, { class: kind, "data-handle": name }, title);
}

/** A drag nearly along an axis leaves the other coordinate as it is: a lone bolt stays in line. */
function point(key, at, viewport) {
  const changeFor = (shift) => {
    const step = roundStep(2 / viewport.scale);
    const moved = plus(at, flipped(shift), 1 / viewport.scale);
    const stays = (axis) => Math.abs(shift[axis]) < Math.min(WOBBLE, Math.abs(shift[1 - axis]) / 2);
    return {
      key,
      vector: moved.map((part, axis) => (stays(axis) ? at[axis] : snapped(part, step))),
    };
  };
  return { pixel: viewport.toPixels(at), changeFor };
}

function arrowTip(load, viewport, loadScale) {
  const changeFor = (shift) => {
    const step = roundStep(2 / loadScale);
    const vector = plus(flipped(shift), load.force, loadScale).map((pixels) =>
      Math.abs(pixels) < NEAR_AXIS ? 0 : snapped(pixels / loadScale, step),
    );
    return size(vector) ? { key: load.force_key, vector } : null;
  };
  return { pixel: plus(viewport.toPixels(load.at), flipped(load.force), loadScale), changeFor };
}
