// The picture of the joint: the field under the drawing, and what the pointer does to them.

import { PictureChoice, showLegend } from "./choice.js";
import { byId, Changes } from "./dom.js";
import { Drag } from "./drag.js";
import * as draw from "./drawing.js";
import { Field } from "./field.js";
import { fitWithLoads, roundHoles, wholeJoint, wholePicture } from "./framing.js";
import { handles, handleShape } from "./handles.js";
import { showProbe } from "./probe.js";
import { Viewport } from "./viewport.js";

const SMALLEST_HOLE = 16; // Pixels across. If the whole joint has them smaller, it is zoomed.
const LOAD_PIXELS_KEPT = [25, 140]; // The largest load's arrow is rescaled outside these lengths.
const USUAL_FONT = 13; // Pixels. With larger text, lines and arrows are magnified to match.
const NO_DRAWING = { plates: [], bolts: [], holes: [], loads: [], supports: [], sections: [] };

export class View {
  #session;
  #svg = byId("drawing");
  #viewport = new Viewport();
  #field = new Field(byId("field"));
  #choice = new PictureChoice();
  #changes = new Changes();
  #loadScale = 0; // Pixels for each unit of force.
  #handles = [];
  #drag = null;
  #pointer = null; // Its pixel, while it is over the view.

  constructor(session) {
    this.#session = session;
    const on = (id, type, act) => {
      const listener = (event) => {
        act(event);
        this.show();
      };
      byId(id).addEventListener(type, listener, { passive: false });
    };
    on("drawing", "pointerdown", (event) => this.#press(event));
    on("drawing", "pointerup", () => this.#release());
    on("drawing", "pointercancel", () => this.#release());
    on("drawing", "wheel", (event) => this.#zoom(event));
    on("part", "change", () => this.#choice.keepPart());
    on("stress", "change", () => {});
    on("fit-whole", "click", () => this.#fit(this.#whole()));
    on("fit-holes", "click", () => this.#fit(roundHoles(this.#drawing)));
    this.#svg.addEventListener("pointermove", (event) => this.#move(this.#pixelOf(event)));
    this.#svg.addEventListener("pointerleave", () => this.#move(null));
    new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect)).observe(byId("view"));
  }

  /** That of the joint, unless the picture is a section through a bolt. */
  get #drawing() {
    return (this.#choice.isInPlan && this.#session.readout?.drawing) || NO_DRAWING;
  }

  show() {
    if (!this.#session.draft) return;
    this.#choice.follow(this.#session);
    this.#frame();
    this.#showField();
    this.#showDrawing();
    this.#showProbe();
  }

  #showField() {
    const { picture, part, scale } = this.#choice;
    if (this.#changes.in("field", part, scale, JSON.stringify(this.#viewport))) {
      const under = (picture?.parts ?? []).filter((each) => each !== part).reverse();
      this.#field.paint(picture ? [...under, part] : [], scale, this.#viewport);
      showLegend(scale, picture?.unit);
    }
    const age = this.#session.isFeCurrent ? "current" : "stale";
    byId("view").dataset.field = picture ? age : "none";
    byId("field-remark").textContent = this.#remark();
  }

  #remark() {
    const { fe, isFeCurrent, readout } = this.#session;
    const { picture } = this.#choice;
    if (readout && !this.#whole().length) return "The case gives no shapes or positions to draw.";
    const loadCase = readout?.drawing.load_case;
    const remarks = [
      loadCase && `Under “${loadCase}”.`,
      picture?.caption,
      picture && !isFeCurrent && "The field is out of date.",
      picture && isFeCurrent && !fe.isFinal && "Coarse mesh.",
    ];
    return remarks.filter(Boolean).join(" ");
  }

  #showDrawing() {
    const { isFeCurrent, readout } = this.#session;
    const { picture, part, plate } = this.#choice;
    const drawing = this.#drawing;
    const viewport = this.#viewport;
    const arrow = draw.largestLoad(drawing) * this.#loadScale;
    const isKept = arrow > LOAD_PIXELS_KEPT[0] && arrow < LOAD_PIXELS_KEPT[1];
    if (!this.#drag && !isKept) this.#loadScale = draw.usualLoadScale(drawing);
    this.#handles = [...handles(drawing, viewport, this.#loadScale)];

    const dragged = this.#drag?.handle;
    const resting = this.#handles.filter((handle) => handle.name !== dragged?.name);
    const handForces = readout?.hand_forces ?? {};
    const byHand = drawing.plates.length ? handForces[plate] : Object.values(handForces)[0];
    const shapes = [
      ...draw.plateShapes(drawing, plate, viewport),
      ...draw.singularShapes(part?.singular ?? [], viewport),
      ...draw.boltShapes(drawing, byHand, viewport),
      ...draw.forceShapes(drawing, byHand, picture?.forces[plate], !isFeCurrent, viewport),
      ...draw.loadShapes(drawing, viewport, this.#loadScale),
      ...(readout && this.#whole().length ? draw.scaleBar(readout.drawing.unit, viewport) : []),
      ...resting.map((handle) => handleShape(handle, false)),
      dragged && handleShape(dragged, true),
    ];
    this.#svg.replaceChildren(...shapes.filter(Boolean));
  }

  #showProbe() {
    const pixel = this.#session.isFeCurrent && !this.#drag && this.#pointer;
    const found = pixel && this.#field.at(pixel);
    showProbe(found && { ...found, pixel }, this.#session, this.#choice, this.#viewport);
  }

  /** Fit the view to each new joint, and to each part that is not in the joint's plane. */
  #frame() {
    const { draft, readout } = this.#session;
    const { isInPlan, picture } = this.#choice;
    const { width, height } = this.#viewport;
    const whole = this.#whole();
    const subject = [draft.joint, readout?.drawing.unit, isInPlan || picture.parts[0].name];
    if (!whole.length || !this.#changes.in("frame", ...subject, width, height)) return;
    this.#fit(whole);
    const { bolts, loads } = this.#drawing;
    const radius = Math.max(0, ...bolts.map((bolt) => bolt.radius));
    if (radius && 2 * radius * this.#viewport.scale < SMALLEST_HOLE) {
      this.#fit([...roundHoles(this.#drawing), ...loads.map((load) => load.at)]);
    }
  }

  #whole() {
    return this.#choice.isInPlan ? wholeJoint(this.#drawing) : wholePicture(this.#choice.picture);
  }

  #fit(points) {
    this.#loadScale = draw.usualLoadScale(this.#drawing);
    fitWithLoads(this.#viewport, points, this.#drawing.loads, this.#loadScale);
  }

  #resize(box) {
    if (!box.width || !box.height) return;
    const magnification = parseFloat(getComputedStyle(document.body).fontSize) / USUAL_FONT;
    const width = box.width / magnification;
    const height = box.height / magnification;
    Object.assign(this.#viewport, { width, height, magnification });
    this.#svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.show();
  }

  #pixelOf({ clientX, clientY }) {
    const { left, top } = this.#svg.getBoundingClientRect();
    return [clientX - left, clientY - top].map((part) => part / this.#viewport.magnification);
  }

  #zoom(event) {
    event.preventDefault();
    const amount = Math.max(-0.3, Math.min(event.deltaY / 300, 0.3));
    this.#viewport.zoom(Math.exp(-amount), this.#pixelOf(event));
  }

  #press(event) {
    if (event.button !== 0) return;
    document.activeElement.blur();
    const handle = this.#handles.find((each) => each.name === event.target.dataset.handle);
    this.#drag = new Drag(handle, this.#pixelOf(event), this.#session, this.#viewport);
    this.#svg.setPointerCapture(event.pointerId);
  }

  #move(pixel) {
    this.#pointer = pixel;
    if (!this.#drag || !pixel) return this.#showProbe();
    this.#drag.moveTo(pixel);
    this.show();
  }

  #release() {
    this.#drag?.end();
    this.#drag = null;
  }
}
