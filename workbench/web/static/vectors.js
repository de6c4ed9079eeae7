// Points and vectors in the plane, as [x, y].

export const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1]];
export const minus = (a, b) => plus(a, b, -1);
export const size = (vector) => Math.hypot(...vector);

/** Between the joint's axes, with y up, and the screen's, with y down. */
export const flipped = ([x, y]) => [x, -y];

/** The least and the greatest corner of the box round some points. */
export function bounds(points) {
  const extreme = (pick) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [extreme(Math.min), extreme(Math.max)];
}
