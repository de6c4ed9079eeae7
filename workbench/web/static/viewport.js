// Between the joint's coordinates, with y up, and pixels of the view.

import { bounds, minus, plus } from "./vectors.js";

export class Viewport {
  width = 1;
  height = 1;
  scale = 1; // Pixels for each unit of length.
  centre = [0, 0];
  magnification = 1; // Of the page's pixels to the view's.

  toPixels([x, y]) {
    return [
      this.width / 2 + (x - this.centre[0]) * this.scale,
      this.height / 2 - (y - this.centre[1]) * this.scale,
    ];
  }

  toJoint([across, down]) {
    return [
      this.centre[0] + (across - this.width / 2) / this.scale,
      this.centre[1] - (down - this.height / 2) / this.scale,
    ];
  }

  /** Show all these points, with `margin` pixels round them. */
  fit(points, margin) {
    const [low, high] = bounds(points);
    const room = [this.width, this.height].map((size) => Math.max(size - 2 * margin, size / 2));
    const scale = Math.min(room[0] / (high[0] - low[0]), room[1] / (high[1] - low[1]));
    this.scale = Number.isFinite(scale) ? scale : 1;
    this.centre = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
  }

  /** Move the view so that `point` of the joint lies at `pixel`. */
  put(point, pixel) {
    this.centre = plus(this.centre, minus(point, this.toJoint(pixel)));
  }

  zoom(factor, pixel) {
    const point = this.toJoint(pixel);
    this.scale *= factor;
    this.put(point, pixel);
  }
}

/** The largest of 1, 2 and 5 times a power of ten that is no more than `size`. */
export function roundStep(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([5, 2].find((factor) => factor * power <= size) ?? 1);
}

export const snapped = (value, step) => Number((Math.round(value / step) * step).toPrecision(12));
