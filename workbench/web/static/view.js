// The picture of the joint: the field under the drawing, its legend, and what the pointer does.

import { byId, element, figures, offer, shape } from "./dom.js";
import * as draw from "./drawing.js";
import { arraysOf, Field } from "./field.js";
import { bounds, roundStep, snapped, Viewport } from "./viewport.js";

const SMALLEST_HOLE = 16; // Pixels across. If the whole joint would show them smaller, it is zoomed.
const MARGIN = 38; // Pixels: room for a load's label.
const NO_DRAWING = { plates: [], bolts: [], holes: [], loads: [], supports: [], sections: [] };

export class View {
  #session;
  #viewport = new Viewport();
  #field = new Field(byId("field"));
  #framed = ""; // What the view was last fitted to.
  #painted = [];
  #loadScale = 0;
  #handles = [];
  #drag = null;
  #picture = null; // That of the chosen part, with the chosen stress's scale.
  #scale = null;
  #isChosen = false; // Whether the user has chosen the part.

  constructor(session) {
    this.#session = session;
    const svg = byId("drawing");
    const pixelOf = (event) => [event.clientX - svg.getBoundingClientRect().left, event.clientY - svg.getBoundingClientRect().top];
    const on = (node, type, act) => node.addEventListener(type, (event) => {
      act(event);
      this.show();
    }, { passive: false });
    on(svg, "pointerdown", (event) => this.#press(event, pixelOf(event)));
    on(svg, "pointerup", () => this.#release());
    on(svg, "pointercancel", () => this.#release());
    on(svg, "wheel", (event) => {
      event.preventDefault();
      this.#viewport.zoom(Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY) / 300, 0.3)), pixelOf(event));
    });
    svg.addEventListener("pointermove", (event) => this.#move(pixelOf(event)));
    svg.addEventListener("pointerleave", () => (byId("pointer").hidden = true));
    on(byId("part"), "change", () => (this.#isChosen = true));
    on(byId("stress"), "change", () => {});
    on(byId("fit-whole"), "click", () => this.#fit(this.#everything()));
    on(byId("fit-holes"), "click", () => this.#fit(this.#roundHoles()));
    new ResizeObserver(([{ contentRect: { width, height } }]) => {
      if (!width || !height) return;
      Object.assign(this.#viewport, { width, height });
      this.#framed = "";
      this.show();
    }).observe(byId("view"));
  }

  get #isInPlan() {
    return this.#picture?.is_in_plan ?? true;
  }

  get #drawing() {
    return (this.#isInPlan && this.#session.readout?.drawing) || NO_DRAWING;
  }

  show() {
    const { fe, isFeCurrent, readout } = this.#session;
    const [part, plate] = this.#choose();
    this.#frame();
    const parts = this.#picture ? [...this.#picture.parts.filter((each) => each !== part).reverse(), part] : [];
    const state = [part, this.#scale, JSON.stringify(this.#viewport)];
    if (state.some((each, index) => each !== this.#painted[index])) {
      this.#field.paint(parts, this.#scale, this.#viewport);
      this.#showLegend();
      this.#painted = state;
    }
    byId("view").dataset.field = !this.#picture ? "none" : isFeCurrent ? "current" : "stale";
    byId("field-remark").textContent = this.#remark();
    if (!isFeCurrent) byId("pointer").hidden = true;

    const [drawing, viewport] = [this.#drawing, this.#viewport];
    const largest = Math.max(0, ...drawing.loads.map((load) => Math.hypot(...load.force)));
    const length = largest * this.#loadScale;
    if (!this.#drag && largest && !(length > 25 && length < 140)) this.#loadScale = draw.LOAD_PIXELS / largest;
    this.#handles = [...draw.handles(drawing, viewport, this.#loadScale)];
    const dragged = this.#drag?.handle;
    const byHand = readout?.hand_forces[plate] ?? (drawing.plates.length ? null : Object.values(readout?.hand_forces ?? {})[0]);
    const shapes = [
      ...draw.plateShapes(drawing, plate, viewport),
      ...draw.singularShapes(part?.singular ?? [], viewport),
      ...draw.boltShapes(drawing, byHand, viewport),
      ...draw.forceShapes(drawing, byHand, this.#picture?.forces[plate], !isFeCurrent, viewport),
      ...draw.loadShapes(drawing, viewport, this.#loadScale),
      ...(readout && this.#everything().length ? draw.scaleBar(readout.drawing.unit, viewport) : []),
      ...this.#handles.filter((handle) => handle.name !== dragged?.name).map((handle) => draw.handleShape(handle, false)),
      dragged && draw.handleShape(dragged, true),
    ];
    byId("drawing").replaceChildren(...shapes.filter(Boolean));
  }

  /** The menus follow the result. Gives the part that is on top, if FE has it, and its plate. */
  #choose() {
    const { draft, fe, readout } = this.#session;
    if (!this.#framed.startsWith(`${draft?.joint} `) && !readout) this.#isChosen = false;
    const pictures = fe?.pictures ?? [];
    const plates = readout?.drawing.plates.map((plate) => plate.name) ?? [];
    const names = [...new Set([...pictures.flatMap((each) => each.parts.map((part) => part.name)), ...plates])];
    // Only the full solve has some parts. One that was chosen stays on the menu until that comes.
    const awaited = this.#isChosen && !fe?.isFinal && !names.includes(byId("part").value) ? [byId("part").value] : [];
    offer(byId("part"), [...names, ...awaited].map((name) => [name, name]));
    if (!this.#isChosen) byId("part").selectedIndex = 0;
    const name = byId("part").value;
    this.#picture = pictures.find((each) => each.parts.some((part) => part.name === name)) ?? null;
    if (this.#picture) offer(byId("stress"), this.#picture.scales.map((scale) => [scale.key, scale.label]));
    this.#scale = this.#picture?.scales.find((scale) => scale.key === byId("stress").value) ?? null;
    byId("part").hidden = !names.length;
    byId("stress").hidden = !byId("stress").length;
    const part = this.#picture?.parts.find((each) => each.name === name);
    return [part, part?.plate ?? name];
  }

  #remark() {
    const { fe, isFeCurrent, readout } = this.#session;
    const under = readout?.drawing.load_case ? `Under “${readout.drawing.load_case}”. ` : "";
    if (!this.#picture) return readout && !this.#everything().length ? "The case gives no shapes or positions to draw." : under;
    const state = !isFeCurrent ? "The field is out of date." : fe.isFinal ? "" : "Coarse mesh.";
    return `${under}${this.#picture.caption} ${state}`.trim();
  }

  #showLegend() {
    if (!this.#scale) return byId("legend").replaceChildren();
    const { colours, low, high, is_exceeded: isExceeded } = this.#scale;
    const bands = colours.map((fill, x) => shape("rect", { x, width: 1.05, height: 1, fill }));
    byId("legend").replaceChildren(
      element("span", {}, figures(low, 4)),
      shape("svg", { viewBox: `0 0 ${colours.length} 1`, preserveAspectRatio: "none" }, ...bands),
      element("span", {}, `${figures(high, 4)} ${this.#picture.unit}${isExceeded ? "; peaks go beyond" : ""}`),
    );
  }

  /** Fit the view to each new joint, and to each part that is not in the joint's plane. */
  #frame() {
    const key = `${this.#session.draft?.joint} ${this.#isInPlan || this.#picture.parts[0].name}`;
    if (key === this.#framed || !this.#everything().length) return;
    this.#framed = key;
    this.#fit(this.#everything());
    const radius = Math.max(0, ...this.#drawing.bolts.map((bolt) => bolt.radius));
    if (radius && 2 * radius * this.#viewport.scale < SMALLEST_HOLE) {
      this.#fit([...this.#roundHoles(), ...this.#drawing.loads.map((load) => load.at)]);
    }
  }

  #fit(points) {
    const { loads } = this.#drawing;
    const largest = Math.max(0, ...loads.map((load) => Math.hypot(...load.force)));
    this.#loadScale = largest && draw.LOAD_PIXELS / largest;
    this.#viewport.fit(points, MARGIN);
    if (!points.length) return;
    // An arrow keeps its length in pixels, so making room for it takes a few tries.
    const [low, high] = bounds(points);
    const inView = loads.filter(({ at }) => at.every((part, axis) => part >= low[axis] && part <= high[axis]));
    for (let tries = 0; tries < 4; tries++) {
      const reach = (1.25 * this.#loadScale) / this.#viewport.scale;
      const tips = inView.map((load) => load.at.map((part, axis) => part + reach * load.force[axis]));
      this.#viewport.fit([...points, ...tips], MARGIN);
    }
  }

  #everything() {
    if (!this.#isInPlan) {
      return this.#picture.parts.flatMap((part) => {
        const { points } = arraysOf(part);
        return bounds(Array.from({ length: points.length / 2 }, (_, node) => [points[2 * node], points[2 * node + 1]]));
      });
    }
    const { plates, loads } = this.#drawing;
    const shapes = [...plates.flatMap((plate) => plate.loops[0]), ...(plates.length ? [] : this.#roundHoles())];
    return shapes.length ? [...shapes, ...loads.map((load) => load.at)] : [];
  }

  #roundHoles() {
    const { plates, bolts } = this.#drawing;
    const rims = plates.flatMap((plate) => plate.loops.slice(1));
    const boxes = rims.length ? rims.map(bounds) : bolts.map(({ at, radius }) => [-1, 1].map((way) => at.map((part) => part + way * radius)));
    return boxes.flatMap(([low, high]) => [-1, 2].map((t) => low.map((part, axis) => part + t * (high[axis] - part))));
  }

  #press(event, pixel) {
    if (event.button !== 0) return;
    const handle = this.#handles.find((each) => each.name === event.target.dataset.handle);
    this.#drag = { handle, from: pixel, start: handle?.pixel, point: this.#viewport.toJoint(pixel), first: handle?.first ?? [] };
    byId("drawing").setPointerCapture(event.pointerId);
    byId("pointer").hidden = true;
    document.activeElement.blur();
    if (handle) this.#session.hold(true);
  }

  #move(pixel) {
    const drag = this.#drag;
    if (!drag) return this.#probe(pixel);
    drag.hasMoved ||= Math.hypot(pixel[0] - drag.from[0], pixel[1] - drag.from[1]) > 2;
    if (!drag.hasMoved) return;
    if (drag.handle) {
      drag.handle.pixel = drag.start.map((part, axis) => part + pixel[axis] - drag.from[axis]);
      const changes = drag.handle.changesAt(drag.handle.pixel);
      if (JSON.stringify(changes) !== drag.sent) this.#session.change([...drag.first, ...changes], drag);
      Object.assign(drag, { first: [], sent: JSON.stringify(changes) });
    } else {
      this.#viewport.put(drag.point, pixel);
    }
    this.show();
  }

  #release() {
    if (this.#drag?.handle) this.#session.hold(false);
    this.#drag = null;
  }

  #probe(pixel) {
    const { fe, isFeCurrent, readout } = this.#session;
    const [found, tip] = [isFeCurrent && this.#field.at(pixel), byId("pointer")];
    tip.hidden = !found;
    if (!found) return;
    const step = roundStep(1 / this.#viewport.scale);
    const place = this.#viewport.toJoint(pixel).map((part) => figures(snapped(part, step), 8)).join("; ");
    const isSingular = found.part.singular.some((corner) => {
      const [across, down] = this.#viewport.toPixels(corner);
      return Math.hypot(across - pixel[0], down - pixel[1]) < 12;
    });
    tip.textContent = [
      `${this.#scale.label} ${fe.isFinal ? "" : "≈ "}${figures(found.value, 3)} ${this.#picture.unit}`,
      `${found.part.name}, at (${place}) ${readout.drawing.unit}`,
      ...(isSingular ? ["At a singular corner: it grows with each refinement."] : []),
    ].join("\n");
    const { width, height } = this.#viewport;
    tip.style.left = `${Math.max(Math.min(pixel[0] + 14, width - tip.offsetWidth), 0)}px`;
    tip.style.top = `${pixel[1] + 18 + tip.offsetHeight < height ? pixel[1] + 18 : pixel[1] - 10 - tip.offsetHeight}px`;
  }
}
