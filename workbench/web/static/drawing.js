// The joint as SVG shapes in pixels.

import { figures, shape } from "./dom.js";
import { flipped, minus, plus, size } from "./vectors.js";
import { roundStep } from "./viewport.js";

const LOAD_PIXELS = 70; // The largest load's arrow, when the view is fitted.
export const KNOB = 6; // The radius of a handle that is not a bolt.
const MOST_NAMES = 24;

const polyline = (pixels) =>
  `M${pixels.map((pixel) => pixel.map((part) => part.toFixed(1))).join("L")}`;
export const circle = ([cx, cy], r, attributes, ...children) =>
  shape("circle", { cx, cy, r, ...attributes }, ...children);
const label = ([x, y], text, attributes) => shape("text", { x, y, ...attributes }, text);

export const largestLoad = (drawing) =>
  Math.max(0, ...drawing.loads.map((load) => size(load.force)));

/** Pixels for each unit of force. */
export const usualLoadScale = (drawing) =>
  largestLoad(drawing) && LOAD_PIXELS / largestLoad(drawing);

/** In the screen's axes, or null if the bolt has none. */
function forceOf(bolt, forces) {
  const force = forces && Object.hasOwn(forces, bolt.name) ? forces[bolt.name] : [0, 0];
  return size(force) > 0 ? flipped(force) : null;
}

/** The unit vector at right angles that points more up than down. */
const across = ([x, y]) => [y, -x].map((part) => part / (Math.hypot(x, y) * (x < 0 ? -1 : 1)));

function arrow(from, to, kind, head = 11) {
  const length = size(minus(to, from));
  if (!(length > 2)) return null;
  const [x, y] = minus(to, from).map((part) => (part / length) * Math.min(head, length / 2));
  const barbs = [plus(to, [-x - y / 2, -y + x / 2]), to, plus(to, [-x + y / 2, -y - x / 2])];
  return shape("path", { d: polyline([from, to]) + polyline(barbs), class: kind });
}

/** The plates and what holds them. `onTop` is a plate's name. */
export function* plateShapes(drawing, onTop, viewport) {
  const path = (lines, kind, end = "") => {
    const d = lines
      .map((line) => polyline(line.map((point) => viewport.toPixels(point))) + end)
      .join("");
    return shape("path", { d, class: kind });
  };
  for (const { edge, type } of drawing.supports) {
    yield path(edge, type === "clamped" ? "support" : "support sliding");
  }
  for (const plate of drawing.plates) {
    yield path(plate.loops, plate.name === onTop ? "plate on-top" : "plate", "Z");
    yield path(plate.patches, "patch", "Z");
  }
  yield path(drawing.sections, "section");
  for (const load of drawing.loads) yield path(load.edge, "loaded");
  for (const [name, at] of drawing.plates.find((plate) => plate.name === onTop)?.names ?? []) {
    yield label(viewport.toPixels(at), name, { class: "name" });
  }
}

/** Each name is put beside the bolt's arrow, if `forces` has one for it. */
export function* boltShapes(drawing, forces, viewport) {
  for (const bolt of drawing.bolts) {
    const at = viewport.toPixels(bolt.at);
    const radius = Math.max(bolt.radius * viewport.scale, 3);
    const fixed = `${bolt.name} is in a hole of the drawing or mesh, and cannot be dragged.`;
    const why = !bolt.key && shape("title", {}, fixed);
    yield circle(at, radius, { class: bolt.is_held ? "bolt held" : "bolt" }, why);
    const way = across(forceOf(bolt, forces) || [1, -1]);
    const away = plus(at, way, radius + 13 + 3 * bolt.name.length * Math.abs(way[0]));
    if (drawing.bolts.length <= MOST_NAMES) yield label(away, bolt.name);
  }
}

/** The two calculations' forces on a plate, by bolt: side by side, and to one scale. */
export function* forceShapes(drawing, byHand, byFe, isStale, viewport) {
  const largest = Math.max(
    ...[byHand, byFe].flatMap((forces) => Object.values(forces ?? {}).map(size)),
  );
  const [first, ...others] = drawing.bolts;
  const pitch = Math.min(...others.map((bolt) => size(minus(bolt.at, first.at)))) * viewport.scale;
  const longest = Math.min(Math.max(0.75 * pitch, 24), LOAD_PIXELS);
  const sides = [
    { forces: byHand, kind: "force hand", side: 1 },
    { forces: byFe, kind: isStale ? "force fe stale" : "force fe", side: -1 },
  ];
  for (const { forces, kind, side } of sides) {
    for (const bolt of drawing.bolts) {
      const force = forceOf(bolt, forces);
      if (!force) continue;
      const from = plus(viewport.toPixels(bolt.at), across(force), 3 * side);
      const to = plus(from, force, longest / largest);
      yield arrow(from, to, `${kind} halo`, 7);
      yield arrow(from, to, kind, 7);
    }
  }
}

/** `loadScale` is in pixels for each unit of force. */
export function* loadShapes(drawing, viewport, loadScale) {
  for (const load of drawing.loads) {
    const [at, middle] = [viewport.toPixels(load.at), viewport.toPixels(load.middle)];
    const tip = plus(at, flipped(load.force), loadScale);
    yield shape("path", { d: polyline([middle, at]), class: "lever" });
    yield arrow(at, plus(tip, flipped(load.force), -KNOB / size(load.force)), "load");
    if (load.moment) yield* momentShapes(at, Math.sign(load.moment));
    if (load.pressure) yield* pressureShapes(load, viewport);
    const below = size(load.force) ? 21 : 40; // Clear of the knob, or of a moment's arc.
    const place = plus(load.pressure ? middle : tip, [0, load.force[1] > 0 ? -20 : below]);
    yield labelWithin(viewport, place, load.label);
  }
}

/** One near a side of the view is set against that side, so as not to be cut off. */
function labelWithin({ width }, [x, y], text) {
  const reach = 4 * text.length;
  if (x > 0 && x < reach) return label([4, y], text, { class: "start" });
  if (x < width && x > width - reach) return label([width - 4, y], text, { class: "end" });
  return label([x, y], text);
}

function* momentShapes(at, turn) {
  const angles = Array.from({ length: 16 }, (_, step) => 0.3 * step);
  const arc = angles.map((angle) => plus(at, [Math.cos(angle), -turn * Math.sin(angle)], 24));
  yield shape("path", { d: polyline(arc), class: "load" });
  yield arrow(arc.at(-3), arc.at(-1), "load");
}

/** Material lies on the left of an edge, and a positive pressure pushes on it. */
function* pressureShapes(load, viewport) {
  for (const line of load.edge.map((each) => each.map((point) => viewport.toPixels(point)))) {
    const pieces = line.slice(1).map((end, index) => [line[index], minus(end, line[index])]);
    // Four arrows on a straight edge, and one on every fourth piece of a curved one.
    const places =
      pieces.length === 1
        ? [0.1, 0.3, 0.7, 0.9].map((t) => [...pieces[0], t])
        : pieces.filter((_, index) => index % 4 === 1);
    for (const [start, along, t = 0.5] of places) {
      const on = plus(start, along, t);
      const off = plus(on, [-along[1], along[0]], 24 / size(along));
      yield load.pressure > 0 ? arrow(off, on, "load thin") : arrow(on, off, "load thin");
    }
  }
}

export function* scaleBar(unit, viewport) {
  const length = roundStep(90 / viewport.scale);
  const pixels = length * viewport.scale;
  const y = viewport.height - 10;
  yield shape("path", { d: `M12,${y - 4}v4h${pixels}v-4` });
  yield label([Math.max(12 + pixels / 2, 32), y - 12], `${figures(length, 2)} ${unit}`);
}

export const singularShapes = (points, viewport) =>
  points.map((point) => circle(viewport.toPixels(point), 7, { class: "singular" }));
