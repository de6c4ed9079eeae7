// The joint as SVG shapes in pixels, and the handles by which it is dragged.

import { figures, shape } from "./dom.js";
import { roundStep, snapped } from "./viewport.js";

export const LOAD_PIXELS = 70; // The largest load's arrow, when the view is fitted.
const KNOB = 6; // The radius of a handle that is not a bolt.
const MOST_NAMES = 24;

const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1]];
const size = (vector) => Math.hypot(...vector);
const down = ([x, y]) => [x, -y];
const polyline = (pixels) => `M${pixels.map((pixel) => pixel.map((part) => part.toFixed(1))).join("L")}`;
const circle = ([cx, cy], r, attributes, ...children) => shape("circle", { cx, cy, r, ...attributes }, ...children);
const label = ([x, y], text, attributes) => shape("text", { x, y, ...attributes }, text);

const forceOf = (bolt, forces) => forces && Object.hasOwn(forces, bolt.name) && size(forces[bolt.name]) > 0 && down(forces[bolt.name]);

/** The unit vector at right angles that points more up than down. */
const across = ([x, y]) => [y, -x].map((part) => part / (Math.hypot(x, y) * (x < 0 ? -1 : 1)));

function arrow(from, to, kind, head = 11) {
  const length = size(plus(to, from, -1));
  if (!(length > 2)) return null;
  const [x, y] = plus(to, from, -1).map((part) => (part / length) * Math.min(head, length / 2));
  const barbs = [plus(to, [-x - y / 2, -y + x / 2]), to, plus(to, [-x + y / 2, -y - x / 2])];
  return shape("path", { d: polyline([from, to]) + polyline(barbs), class: kind });
}

/** The plates and what holds them. `onTop` is a plate's name. */
export function* plateShapes(drawing, onTop, viewport) {
  const path = (lines, kind, end = "") => {
    const d = lines.map((line) => polyline(line.map((point) => viewport.toPixels(point))) + end).join("");
    return shape("path", { d, class: kind });
  };
  for (const support of drawing.supports) yield path(support.edge, support.type === "clamped" ? "support" : "support sliding");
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
    const [at, radius] = [viewport.toPixels(bolt.at), Math.max(bolt.radius * viewport.scale, 3)];
    const why = bolt.key ? null : shape("title", {}, `${bolt.name} is in a hole of the drawing or mesh, and cannot be dragged.`);
    yield circle(at, radius, { class: bolt.is_held ? "bolt held" : "bolt" }, why);
    const way = across(forceOf(bolt, forces) || [1, -1]);
    const away = plus(at, way, radius + 13 + 3 * bolt.name.length * Math.abs(way[0]));
    if (drawing.bolts.length <= MOST_NAMES) yield label(away, bolt.name);
  }
}

/** The two calculations' forces on a plate, by bolt: side by side, and to one scale. */
export function* forceShapes(drawing, byHand, byFe, isStale, viewport) {
  const largest = Math.max(...[byHand, byFe].flatMap((forces) => Object.values(forces ?? {}).map(size)));
  const [first, ...others] = drawing.bolts;
  const pitch = Math.min(...others.map((bolt) => size(plus(bolt.at, first.at, -1)))) * viewport.scale;
  const longest = Math.min(Math.max(0.75 * pitch, 24), LOAD_PIXELS);
  for (const [forces, kind, side] of [[byHand, "force hand", 1], [byFe, isStale ? "force fe stale" : "force fe", -1]]) {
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
    const tip = plus(at, down(load.force), loadScale);
    yield shape("path", { d: polyline([middle, at]), class: "lever" });
    yield arrow(at, plus(tip, down(load.force), -KNOB / size(load.force)), "load");
    if (load.moment) {
      const turn = Math.sign(load.moment);
      const arc = Array.from({ length: 16 }, (_, step) => plus(at, [Math.cos(0.3 * step), -turn * Math.sin(0.3 * step)], 24));
      yield shape("path", { d: polyline(arc), class: "load" });
      yield arrow(arc.at(-3), arc.at(-1), "load");
    }
    if (load.pressure) yield* pressureShapes(load, viewport);
    const [x, y] = plus(load.pressure ? middle : tip, [0, load.force[1] > 0 ? -20 : size(load.force) ? 21 : 40]);
    const anchor = x < 60 && x > 0 ? "start" : x > viewport.width - 60 && x < viewport.width ? "end" : null;
    yield label([{ start: 4, end: viewport.width - 4 }[anchor] ?? x, y], load.label, { class: anchor });
  }
}

/** Material lies on the left of an edge, and a positive pressure pushes on it. */
function* pressureShapes(load, viewport) {
  for (const line of load.edge.map((each) => each.map((point) => viewport.toPixels(point)))) {
    const pieces = line.slice(1).map((end, index) => [line[index], plus(end, line[index], -1)]);
    const places = pieces.length === 1 ? [0.1, 0.3, 0.7, 0.9].map((t) => [...pieces[0], t]) : pieces.filter((_, index) => index % 4 === 1);
    for (const [start, along, t = 0.5] of places) {
      const on = plus(start, along, t);
      const off = plus(on, [-along[1], along[0]], 24 / size(along));
      yield load.pressure > 0 ? arrow(off, on, "load thin") : arrow(on, off, "load thin");
    }
  }
}

export function* scaleBar(unit, viewport) {
  const length = roundStep(90 / viewport.scale);
  const [left, right, y] = [12, 12 + length * viewport.scale, viewport.height - 10];
  yield shape("path", { d: polyline([[left, y - 4], [left, y], [right, y], [right, y - 4]]) });
  yield label([Math.max((left + right) / 2, 32), y - 12], `${figures(length, 2)} ${unit}`);
}

export const singularShapes = (points, viewport) => points.map((point) => circle(viewport.toPixels(point), 7, { class: "singular" }));

/** Each has its place, and `changesAt(pixel)`: the changes that put it there, to round numbers. */
export function* handles(drawing, viewport, loadScale) {
  const point = (name, key, at, radius, more = {}) => ({
    name, radius, pixel: viewport.toPixels(at), ...more,
    changesAt(pixel) {
      const step = roundStep(2 / viewport.scale);
      return [{ key, vector: viewport.toJoint(pixel).map((part) => snapped(part, step)) }];
    },
  });
  for (const [index, load] of drawing.loads.entries()) {
    if (!size(load.force) || !load.force_key) continue;
    const from = viewport.toPixels(load.at);
    if (load.at_key) yield point(`the line of action of load ${index + 1}`, load.at_key, load.at, KNOB, { isKnob: true });
    yield {
      name: `load ${index + 1}`, radius: KNOB, isKnob: true, pixel: plus(from, down(load.force), loadScale),
      changesAt(pixel) {
        // Near an axis it takes that direction exactly.
        const parts = down(plus(pixel, from, -1)).map((part) => (Math.abs(part) < 4 ? 0 : part / loadScale));
        if (!size(parts)) return [];
        return [{ key: load.force_key, vector: parts.map((part) => snapped(part, roundStep(2 / loadScale))) }];
      },
    };
  }
  for (const hole of drawing.holes) yield point(`hole ${hole.name}`, hole.key, hole.at, KNOB, { isKnob: true });
  for (const bolt of drawing.bolts.filter((each) => each.key)) {
    const first = bolt.is_in_pattern ? drawing.spelt_out : [];
    yield point(`bolt ${bolt.name}`, bolt.key, bolt.at, Math.max(bolt.radius * viewport.scale, 11), { first });
  }
}

export function handleShape(handle, isDragged) {
  const kind = ["handle", handle.isKnob && "knob", isDragged && "dragged"].filter(Boolean).join(" ");
  return circle(handle.pixel, handle.radius, { class: kind, "data-handle": handle.name }, shape("title", {}, `Drag ${handle.name}`));
}
