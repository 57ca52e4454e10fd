// Measured points against a computed curve: Froude's scales, and the deviations.

// Under Froude's law each unit scales as [the length scale, the density ratio] to these powers.
const POWERS = { m: [1, 0], s: [0.5, 0], Hz: [-0.5, 0], kg: [3, 1], N: [3, 1], Pa: [1, 1], J: [4, 1], W: [3.5, 1], "°": [0, 0], "%": [0, 0], g: [0, 0], rad: [0, 0], 1: [0, 0] };
const RAISED = { "²": 2, "³": 3, "⁴": 4 };

/** Ship over model for a quantity in an API unit such as "N/m"; NaN if Froude's law does not say. */
export function froudeFactor(unit, scale, densityRatio) {
  if (scale === 1 && densityRatio === 1) return 1;
  const terms = unit.split("/").flatMap((side, index) => (side.match(/[^·()]+/g) ?? []).map((term) => [term, index ? -1 : 1]));
  return terms.reduce((factor, [term, sign]) => {
    const raised = RAISED[term.at(-1)];
    const [length, density] = POWERS[raised ? term.slice(0, -1) : term] ?? [NaN, NaN];
    return factor * (scale ** length * densityRatio ** density) ** (sign * (raised ?? 1));
  }, 1);
}

/** A trace with x rising, or null if it turns back and so has no one value at an x. */
export function asFunction({ x, y }) {
  const points = x.map((at, index) => [at, y[index]]).filter(([at]) => Number.isFinite(at));
  if (points.length > 1 && points[0][0] > points.at(-1)[0]) points.reverse();
  const rising = points.length > 1 && points.every(([at], index) => !index || at >= points[index - 1][0]);
  return rising ? { x: points.map(([at]) => at), y: points.map(([, value]) => value ?? NaN) } : null;
}

/** The curve as it is drawn, straight between its points on the plot's axes; NaN beyond it and in its gaps. */
function valueAt({ x, y }, at, log) {
  // The curve arrives in single precision, which must not put a point at its very end outside.
  const slack = 1e-6 * Math.max(Math.abs(at), log.x ? 0 : x.at(-1) - x[0]);
  if (!(at >= x[0] - slack && at <= x.at(-1) + slack)) return NaN;
  let [low, high] = [0, x.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= at) low = middle;
    else high = middle;
  }
  const share = log.x ? Math.log(at / x[low]) / Math.log(x[high] / x[low]) : (at - x[low]) / (x[high] - x[low]);
  if (!(share > 0)) return y[low];
  if (share >= 1) return y[high];
  return log.y ? y[low] * (y[high] / y[low]) ** share : y[low] + share * (y[high] - y[low]);
}

/** The point that reaches furthest up (`sign` 1), down (−1), or either way (0). */
export function peakOf({ x, y }, sign = 0) {
  const reach = (value) => (sign ? sign * value : Math.abs(value));
  const best = y.reduce((found, value, index) => (reach(value) > reach(y[found]) || Number.isNaN(y[found]) ? index : found), 0);
  return { x: x[best], y: y[best] };
}

/** Peaks and deviations where the points and the curve overlap, or null if they do not. */
export function compare(measured, curve, log = {}) {
  const inside = { x: [], y: [] };
  const computed = { x: [], y: [] };
  let [squares, product, largest, low, high] = [0, 0, 0, Infinity, -Infinity];
  measured.x.forEach((at, index) => {
    const [ours, theirs] = [valueAt(curve, at, log), measured.y[index]];
    if (!Number.isFinite(ours)) return;
    inside.x.push(at);
    inside.y.push(theirs);
    squares += (ours - theirs) ** 2;
    product += ours * theirs;
    [largest, low, high] = [Math.max(largest, Math.abs(ours - theirs)), Math.min(low, at), Math.max(high, at)];
  });
  if (!inside.x.length) return null;
  // The curve's peak may lie between the measured points.
  computed.x = [low, ...curve.x.filter((at) => at > low && at < high), high];
  computed.y = computed.x.map((at) => valueAt(curve, at, log));
  const opposed = product < 0;
  const measuredPeak = peakOf(inside);
  // A passing ship's force has a peak each way, of nearly one size: like is compared with like.
  const computedPeak = peakOf(computed, opposed ? 0 : Math.sign(measuredPeak.y));
  return { count: inside.x.length, measuredPeak, computedPeak, rms: Math.sqrt(squares / inside.x.length), largest, opposed };
}

/** At most about `most` of the points, keeping the highest and the lowest of each stretch. */
export function thinned({ x, y }, most) {
  if (x.length <= most) return { x, y };
  const step = Math.ceil((2 * x.length) / most);
  const kept = [];
  for (let start = 0; start < x.length; start += step) {
    let [low, high] = [start, start];
    for (let index = start; index < Math.min(start + step, x.length); index += 1) {
      if (y[index] < y[low]) low = index;
      if (y[index] > y[high]) high = index;
    }
    kept.push(Math.min(low, high), Math.max(low, high));
  }
  return { x: kept.map((index) => x[index]), y: kept.map((index) => y[index]) };
}

/** The points around a curve, if the record is over three times as long and would squeeze it to a sliver; otherwise null. */
export function near({ x, y }, curve) {
  const [from, to] = [curve.x[0], curve.x.at(-1)];
  const [low, high] = x.reduce(([least, most], at) => [Math.min(least, at), Math.max(most, at)], [Infinity, -Infinity]);
  if (high - low <= 3 * (to - from)) return null;
  const isNear = (_, index) => Math.abs(x[index] - (from + to) / 2) <= 0.75 * (to - from);
  return { x: x.filter(isNear), y: y.filter(isNear) };
}
