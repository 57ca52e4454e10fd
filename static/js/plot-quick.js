// Redraws the curves and maps of a plot and nothing else. Plotly's whole redraw, with its defaults, legend, margins and
// axes, takes longer than the solve. This one hands the new points to Plotly's own trace modules, which are no
// public interface: the bundle in static/vendor/ fixes its version, and a test compares the two redraws.
import { extent } from "./plot-units.js";

const AXES = { xaxis: ["x", "x"], yaxis: ["y", "y"], yaxis2: ["y", "y2"] };
const HEADROOM = 0.3; // of an axis's length, shared by the sides to which the curves grow
const LEAST_FILL = 0.55; // of their length at the last scaling, below which curves get a shorter axis

export class QuickRedraw {
  /** True while the axes are moved from here, which Plotly reports as it does a user's zoom. */
  rescaling = false;
  #form = null;
  #scaled = null;
  /** What each axis had to hold when it was last scaled. */
  #held = {};

  /** Take note of what is about to be drawn whole. */
  remember(traces, layout) {
    this.#form = formOf(traces, layout);
    this.#scaled = this.#form && { traces, layout: structuredClone(layout) };
    this.#held = {};
  }

  /** Whether this differs from what is drawn by no more than its points and its ranges. */
  suits(traces, layout) {
    return this.#form !== null && this.#form === formOf(traces, layout);
  }

  /** The axes stand still while the curves fit them, and always if the user has `zoomed`. */
  async redraw(Plotly, element, traces, layout, zoomed) {
    const ranges = zoomed ? {} : this.#rangesFor(element, traces, layout);
    const colours = this.#coloursFor(element, traces);
    replacePoints(element, traces);
    // An axis that keeps its scale by giving up room, like a colour bar, is moved only by the whole redraw.
    const shrinks = element._fullLayout.xaxis.constrain === "domain" && Object.keys(ranges).length > 0;
    if (!colours && !Object.keys(ranges).length) return element._fullLayout._basePlotModules[0].plot(element);
    this.rescaling = true;
    const moved = colours || shrinks ? Plotly.update(element, colours ?? {}, ranges, traces.findIndex(isMap)) : rescale(Plotly, element, ranges);
    await moved.finally(() => (this.rescaling = false));
  }

  /** A new colour scale for the map, if its values no longer fit. */
  #coloursFor(element, traces) {
    const index = traces.findIndex(isMap);
    if (index < 0) return null;
    const { zmin, zmax } = element._fullData[index];
    const scale = { held: this.#held.colours ?? [zmin, zmax], needed: coloursOf(traces[index]), drawn: [zmin, zmax] };
    if (fits(scale) || !(length(scale.needed) > 0)) return null;
    this.#held.colours = scale.needed;
    const [low, high] = roomyRange(scale, 0);
    return { zauto: false, zmin: low, zmax: high };
  }

  /** New ranges for all the axes whose curves move, if those of any no longer fit. */
  #rangesFor(element, traces, layout) {
    const axes = Object.keys(AXES).filter((key) => element._fullLayout[key]).map((key) => {
      const held = (this.#held[key] ??= toHold(element, key, this.#scaled.traces, this.#scaled.layout));
      return { key, held, needed: toHold(element, key, traces, layout), drawn: element._fullLayout[key].range };
    });
    if (axes.every(fits)) return {};
    const moved = axes.filter(({ held, needed }) => needed[0] < needed[1] && String(held) !== String(needed));
    for (const { key, needed } of moved) this.#held[key] = needed;
    return Object.fromEntries(moved.map((axis) => [`${axis.key}.range`, roomyRange(axis)]));
  }
}

/**
 * Fitting the margins, or one axis to the other's scale, would make Plotly draw the whole plot anew, which takes
 * four times as long. The margins wait for the whole redraw on release; the scales are kept equal all the same.
 */
function rescale(Plotly, element, ranges) {
  const full = Object.assign(element._fullLayout, { _replotting: true });
  const ties = [full.xaxis, full.yaxis].map((axis) => [axis, axis._constraintGroup]);
  for (const [axis, group] of ties) {
    const yields = Boolean(group) && !(`${axis._name}.range` in ranges);
    // Only the axes that are named get new ticks.
    if (yields) ranges[`${axis._name}.range`] = [...axis.range];
    Object.assign(axis, { automargin: false, ticklabeloverflow: "allow", _constraintGroup: null, _constraintShrinkable: yields });
  }
  const moved = Plotly.relayout(element, ranges);
  for (const [axis, group] of ties) axis._constraintGroup = group;
  return moved;
}

const length = ([low, high]) => high - low;
const ascending = (range) => [Math.min(...range), Math.max(...range)];

function fits({ held, needed, drawn }) {
  const [low, high] = ascending(drawn);
  const slack = 0.002 * (high - low);
  return needed[0] >= low - slack && needed[1] <= high + slack && length(needed) >= LEAST_FILL * length(held);
}

const isMap = ({ type }) => type === "heatmap";
const coloursOf = ({ z, zmin, zmax }) => (zmin === undefined ? extent(z) : [zmin, zmax]);

function roomyRange({ held, needed, drawn }, margin = 0.04) {
  const grows = [held[0] - needed[0], needed[1] - held[1]].map((growth) => growth > 1e-3 * length(needed));
  const [below, above] = grows.map((here) => length(needed) * (here ? HEADROOM / grows.filter(Boolean).length : margin));
  const range = [needed[0] - below, needed[1] + above];
  return drawn[0] > drawn[1] ? range.reverse() : range;
}

/** The range that the layout sets for an axis, or else the ends of its curves; in logarithms on a logarithmic one. */
function toHold(element, key, traces, layout) {
  if (layout[key]?.range) return ascending(layout[key].range);
  const [letter, id] = AXES[key];
  const { type, rangemode } = element._fullLayout[key];
  let [low, high] = rangemode === "tozero" ? [0, 0] : [Infinity, -Infinity];
  traces.forEach((trace, index) => {
    if (element._fullData[index].visible !== true || (trace[`${letter}axis`] ?? letter) !== id) return;
    for (const value of trace[letter]) {
      if (value === null || (type === "log" && value <= 0)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  });
  return type === "log" && low <= high ? [low, high].map(Math.log10) : [low, high];
}

function replacePoints(element, traces) {
  traces.forEach(({ x, y, z, text }, index) => {
    const full = element._fullData[index];
    const map = isMap(full) && { z, zauto: false, zmin: full.zmin, zmax: full.zmax };
    for (const trace of [element.data[index], full]) Object.assign(trace, { x, y }, map, text !== undefined && { text });
    if (full.visible !== true) return;
    if (!map) full._length = Math.min(x.length, y.length);
    const points = full._module.calc(element, full);
    Object.assign(points[0], { t: {}, trace: full });
    element.calcdata[index] = points;
  });
}

/** All of a figure but its points and ranges, as text; null unless it is plain curves and one map at most, on axes of numbers. */
function formOf(traces, layout) {
  const numbers = (values) => Array.isArray(values) && !values.some((value) => typeof value === "string");
  const plain = (trace) =>
    (trace.type === "scatter" || trace === traces.find(isMap)) && numbers(trace.x) && numbers(trace.y) && !(trace.stackgroup || trace.error_x || trace.error_y);
  if (!traces.length || !traces.every(plain) || Object.keys(AXES).some((key) => layout[key]?.type === "category")) return null;
  const styles = traces.map(({ x, y, z, zmin, zmax, text, ...style }) => [style, x.length > 0 && y.length > 0, typeof text]);
  return JSON.stringify([styles, layout], (key, value) => (key === "range" ? true : value));
}
