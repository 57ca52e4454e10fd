// Plane geometry on points given as [x, y].

export const plus = ([x, y], [dx, dy], times = 1) => [x + times * dx, y + times * dy];
export const minus = (one, other) => plus(one, other, -1);
export const distance = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);
export const between = (one, other, share = 0.5) => plus(one, minus(other, one), share);
export const along = (degrees) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
export const bearing = (from, to) => (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;

/** To a tenth of a millimetre, which keeps binary noise out of the tables. */
export const tidy = (value) => Math.round(value * 1e4) / 1e4 + 0;

export const pointsOf = ({ x, y }) => (x ?? []).map((value, index) => [value, y?.[index]]);
export const columnsOf = (points) => ({ x: points.map(([x]) => x), y: points.map(([, y]) => y) });
export const isPoint = (point) => point.every(Number.isFinite);

/** Each edge as its two ends. Edge `n` begins at point `n`. */
export const edgesOf = (points, closed) => points.slice(0, closed ? undefined : -1).map((point, index) => [point, points[(index + 1) % points.length]]);

export function nearestOn([from, to], point) {
  const [[dx, dy], [px, py]] = [minus(to, from), minus(point, from)];
  return between(from, to, Math.min(Math.max((dx * px + dy * py) / (dx * dx + dy * dy) || 0, 0), 1));
}

/** The candidate with the least `measure`, if that is within `reach`. */
export function nearest(candidates, measure, reach = Infinity) {
  let best;
  for (const candidate of candidates) {
    const size = measure(candidate);
    if (size < reach) [best, reach] = [candidate, size];
  }
  return best;
}

export function isInside(outline, [x, y]) {
  const crosses = ([[x1, y1], [x2, y2]]) => y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
  return edgesOf(outline, true).filter(crosses).length % 2 === 1;
}

/** The lowest and the highest corner of the box round the points. */
export const boundsOf = (points) => [Math.min, Math.max].map((pick) => [0, 1].map((axis) => points.reduce((end, point) => pick(end, point[axis]), points[0][axis])));

/** The least of 1, 2 or 5 times a power of ten that is at least `size`. */
export function roundStep(size) {
  const decade = 10 ** Math.floor(Math.log10(size));
  return decade * [1, 2, 5, 10].find((step) => step * decade >= size);
}

export const rectangle = (middle, width, height) => [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([x, y]) => plus(middle, [x * width, y * height], 0.5));

/** The length and beam of a hull of any shape, as far as its inputs tell. */
export function sizeOfHull(hull) {
  const length = hull?.length ?? hull?.x?.at(-1) - hull?.x?.[0];
  const widest = hull?.half_breadth?.flat().reduce((most, value) => Math.max(most, value), 0);
  const beam = hull?.beam ?? (2 * widest || length / 7);
  return length > 0 && beam > 0 ? { length, beam } : { length: 100, beam: 15 };
}

const SHIP_SIDE = [[-0.5, 0.3], [-0.44, 0.45], [-0.36, 0.5], [0.3, 0.5], [0.39, 0.42], [0.46, 0.23], [0.5, 0]];

/** A ship's symbol, true in length and beam. */
export function shipOutline({ length, beam }, middle, heading) {
  const sides = [...SHIP_SIDE, ...SHIP_SIDE.toReversed().map(([x, y]) => [x, -y])];
  return sides.map(([x, y]) => plus(plus(middle, along(heading), x * length), along(heading + 90), y * beam));
}
