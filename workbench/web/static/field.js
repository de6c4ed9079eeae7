// A stress field, painted pixel by pixel. That needs no OpenGL, and leaves each pixel's value.

const unpacked = new WeakMap();

function array(text, Type) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < letters.length; index++) bytes[index] = letters.charCodeAt(index);
  return new Type(bytes.buffer);
}

/** A part's arrays: its nodes as x, y in turn, its triangles, and one stress at the nodes. */
export function arraysOf(part, stress) {
  if (!unpacked.has(part)) {
    unpacked.set(part, {
      points: array(part.points, Float64Array),
      triangles: array(part.triangles, Uint32Array),
    });
  }
  const known = unpacked.get(part);
  if (stress) known[stress] ??= array(part.values[stress], Float32Array);
  return { points: known.points, triangles: known.triangles, values: known[stress] };
}

export class Field {
  #canvas;
  #density = 1; // Of the canvas's pixels to the view's.
  #values = new Float32Array();
  #owners = new Uint8Array(); // At each pixel, the number of its part from 1, or 0.
  #parts = [];

  constructor(canvas) {
    this.#canvas = canvas;
  }

  /** Later parts cover earlier ones. */
  paint(parts, scale, viewport) {
    this.#density = Math.min(devicePixelRatio * viewport.magnification, 2);
    const [width, height] = [viewport.width, viewport.height].map((size) =>
      Math.max(Math.round(size * this.#density), 1),
    );
    Object.assign(this.#canvas, { width, height });
    this.#values = new Float32Array(width * height);
    this.#owners = new Uint8Array(width * height);
    this.#parts = parts;
    if (!parts.length) return;
    parts.forEach((part, index) => this.#fill(arraysOf(part, scale.key), index + 1, viewport));
    this.#canvas.getContext("2d").putImageData(this.#coloured(scale), 0, 0);
  }

  #coloured(scale) {
    const colours = scale.colours.map((hex) =>
      [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)),
    );
    const bands = new Uint32Array(
      new Uint8Array(colours.flatMap((colour) => [...colour, 255])).buffer,
    );
    const image = new ImageData(this.#canvas.width, this.#canvas.height);
    const pixels = new Uint32Array(image.data.buffer);
    const perBand = bands.length / (scale.high - scale.low);
    for (let pixel = 0; pixel < pixels.length; pixel++) {
      if (!this.#owners[pixel]) continue;
      const band = Math.floor((this.#values[pixel] - scale.low) * perBand);
      pixels[pixel] = bands[Math.min(Math.max(band, 0), bands.length - 1)];
    }
    return image;
  }

  /** {part, value} at a pixel of the view, or null where no part is. */
  at([across, down]) {
    const [column, row] = [across, down].map((each) => Math.floor(each * this.#density));
    const pixel = row * this.#canvas.width + column;
    const part = column >= 0 && column < this.#canvas.width && this.#parts[this.#owners[pixel] - 1];
    return part ? { part, value: this.#values[pixel] } : null;
  }

  /** Interpolate linearly to the centre of each pixel that a triangle covers. */
  #fill({ points, triangles, values }, owner, viewport) {
    const { width, height } = this.#canvas;
    const [x, y] = [new Float64Array(values.length), new Float64Array(values.length)];
    for (let node = 0; node < values.length; node++) {
      const [across, down] = viewport.toPixels([points[2 * node], points[2 * node + 1]]);
      x[node] = across * this.#density - 0.5;
      y[node] = down * this.#density - 0.5;
    }
    for (let first = 0; first < triangles.length; first += 3) {
      const a = triangles[first];
      const b = triangles[first + 1];
      const c = triangles[first + 2];
      const left = Math.max(Math.ceil(Math.min(x[a], x[b], x[c])), 0);
      const right = Math.min(Math.floor(Math.max(x[a], x[b], x[c])), width - 1);
      const top = Math.max(Math.ceil(Math.min(y[a], y[b], y[c])), 0);
      const bottom = Math.min(Math.floor(Math.max(y[a], y[b], y[c])), height - 1);
      const bx = x[b] - x[a];
      const by = y[b] - y[a];
      const cx = x[c] - x[a];
      const cy = y[c] - y[a];
      const area = bx * cy - cx * by;
      for (let row = top; row <= bottom; row++) {
        for (let column = left; column <= right; column++) {
          const dx = column - x[a];
          const dy = row - y[a];
          const ofB = (dx * cy - cx * dy) / area;
          const ofC = (bx * dy - dx * by) / area;
          // These are the pixel's area coordinates, which are all positive within the triangle.
          if (!(ofB >= -1e-9 && ofC >= -1e-9 && ofB + ofC <= 1 + 1e-9)) continue;
          this.#values[row * width + column] =
            values[a] + ofB * (values[b] - values[a]) + ofC * (values[c] - values[a]);
          this.#owners[row * width + column] = owner;
        }
      }
    }
  }
}
