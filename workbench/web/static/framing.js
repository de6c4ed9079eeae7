// What the view is fitted to: lists of points, in the joint's coordinates.

import { arraysOf } from "./field.js";
import { bounds, minus, plus } from "./vectors.js";

const MARGIN = 38; // Pixels: room for a load's label.

export function wholeJoint(drawing) {
  const { plates, loads } = drawing;
  const shapes = plates.length ? plates.flatMap((plate) => plate.loops[0]) : roundHoles(drawing);
  return shapes.length ? [...shapes, ...loads.map((load) => load.at)] : [];
}

export function wholePicture(picture) {
  return picture.parts.flatMap((part) => {
    const { points } = arraysOf(part);
    const nodeAt = (_, node) => [points[2 * node], points[2 * node + 1]];
    return bounds(Array.from({ length: points.length / 2 }, nodeAt));
  });
}

/** Each hole, or else each bolt, with its own width of room on every side. */
export function roundHoles({ plates, bolts }) {
  const rims = plates.flatMap((plate) => plate.loops.slice(1));
  const boxOf = ({ at, radius }) => [plus(at, [1, 1], -radius), plus(at, [1, 1], radius)];
  const boxes = rims.length ? rims.map(bounds) : bolts.map(boxOf);
  return boxes.flatMap(([low, high]) => [
    plus(low, minus(low, high)),
    plus(high, minus(high, low)),
  ]);
}

/** Show the points, and the arrows of the loads that lie among them. */
export function fitWithLoads(viewport, points, loads, loadScale) {
  if (!points.length) return;
  viewport.fit(points, MARGIN);
  const [low, high] = bounds(points);
  const isWithin = (part, axis) => part >= low[axis] && part <= high[axis];
  const inView = loads.filter((load) => load.at.every(isWithin));
  // An arrow keeps its length in pixels, so making room for it takes a few tries.
  for (let tries = 0; tries < 4; tries++) {
    const reach = (1.25 * loadScale) / viewport.scale;
    viewport.fit([...points, ...inView.map((load) => plus(load.at, load.force, reach))], MARGIN);
  }
}
