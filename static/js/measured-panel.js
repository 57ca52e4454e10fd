// One measured series on a plot: its controls, its points and its deviation from a curve.
import { button, h, newId, shared } from "./dom.js";
import { labelled, numberBox } from "./files/picker.js";
import { asFunction, compare, froudeFactor, peakOf, thinned } from "./measured-math.js";
import { editable, formatNumber } from "./numbers.js";
import { plain } from "./plotly.js";
import { formatQuantity, withUnit } from "./units.js";

const INK = shared.series.at(-2);
const SYMBOLS = ["circle-open", "square-open", "diamond-open", "triangle-up-open"];
const MOST_DRAWN = 4000;
const MOST_MARKERS = 200;

const percent = (share) => `${formatNumber(Number((100 * share).toFixed(1)))} %`;
const withoutMarkup = (name) => new DOMParser().parseFromString(name, "text/html").body.textContent;

export class MeasuredPanel {
  #key = newId();
  #removed = false;
  #points = null;

  /** `series` is `{name, axis, x, y}`: in the API's units, for the plot's "y" or "y2" axis. */
  constructor(plot, series) {
    const [x, y] = [plot.figure.axes.x, plot.figure.axes[series.axis]];
    Object.assign(this, { plot, series, axes: { x, y }, symbol: SYMBOLS[plot.footer.children.length % SYMBOLS.length] });
    const box = (label, start, valid) => numberBox(label, start, () => this.#place(), { valid });
    const positive = (number) => number >= 1e-6 && number <= 1e6;
    this.zero = box(withUnit(x.unit === "s" ? "Time zero" : "Zero of x", x.unit), "0");
    this.baseline = box(withUnit("Zero reading", y.unit), "0");
    this.scale = box("Froude scale", "1", positive);
    this.density = box("Density ratio", "1", positive);
    this.scale.element.title = "The plot's length over the tested model's";
    this.density.element.title = "The plot's water over the tank's: 1.025 from fresh to sea";
    this.curves = h("select", { "aria-label": "Compare with", onchange: () => this.#compare() });
    this.align = button("Align peaks", () => this.#alignPeaks());
    this.readout = h("dl");
    this.remark = h("p", { class: "help", role: "status" });
    this.element = h("section", { class: "measured", "aria-label": `Measured: ${series.name}` },
      h("header", { class: "row" }, h("h3", { class: "spacer" }, series.name), button("Remove", () => this.#remove(), { class: "button quiet" })),
      h("div", { class: "row" }, labelled("Compare with", this.curves), this.zero.element, this.align),
      h("div", { class: "row" }, this.baseline.element, this.scale.element, this.density.element),
      this.readout,
      this.remark);
    plot.footer.append(this.element);
    plot.onUpdate(() => this.#removed || this.#compare());
    this.#place();
  }

  #remove() {
    this.#removed = true;
    this.plot.setOverlay(this.#key, []);
    this.element.remove();
    this.plot.tools.querySelector("button:not([hidden])").focus();
  }

  #factor(axis) {
    return froudeFactor(this.axes[axis].unit, this.scale.value, this.density.value);
  }

  /** The zeros are in the file's own measure, so they are taken off before the scaling. */
  #place() {
    const moved = (axis, zero) => {
      const factor = this.#factor(axis);
      return Number.isFinite(zero + factor) ? this.series[axis].map((value) => (value - zero) * factor) : null;
    };
    const [x, y] = [moved("x", this.zero.value), moved("y", this.baseline.value)];
    this.#points = x && y && { x, y, drawn: thinned({ x, y }, MOST_DRAWN) };
    this.#compare();
  }

  #obstacle() {
    const { x, [this.series.axis]: y } = this.plot.figure.axes;
    if (JSON.stringify({ x, y }) !== JSON.stringify(this.axes)) return "The plot now has other axes, so these points are not shown.";
    if ([this.zero, this.baseline, this.scale, this.density].some(({ value }) => Number.isNaN(value))) {
      return "Correct the marked box: it needs a number, and a scale or a ratio a positive one.";
    }
    return this.#points ? null : "Froude's law gives no scale for this plot's units: set the scale and the ratio to 1.";
  }

  #draw(shown) {
    const { name, axis } = this.series;
    const style = this.series.x.length > MOST_MARKERS
      ? { mode: "lines", line: { color: INK, width: 1 } }
      : { mode: "markers", marker: { color: INK, symbol: this.symbol, size: 7 } };
    this.plot.setOverlay(this.#key, shown ? [{ type: "scatter", name: plain(name), yaxis: axis, ...this.#points.drawn, ...style }] : []);
  }

  /** The chosen curve, once the list of curves is brought up to date. */
  #curve() {
    const isCurve = (trace) => trace.type === "scatter" && trace.name && trace.x && trace.mode?.includes("lines") && trace.fill !== "toself";
    const traces = this.plot.traces.filter((trace) => isCurve(trace) && (trace.yaxis ?? "y") === this.series.axis);
    const names = traces.map(({ name }) => name);
    if (String(names) !== String([...this.curves.options].map(({ value }) => value))) {
      const chosen = this.curves.value;
      this.curves.replaceChildren(...names.map((name) => h("option", { value: name, selected: name === chosen }, withoutMarkup(name))));
    }
    const trace = traces[this.curves.selectedIndex];
    return trace && asFunction(trace);
  }

  #compare() {
    const obstacle = this.#obstacle();
    this.#draw(!obstacle);
    const curve = this.#curve();
    const { xaxis, [this.series.axis === "y" ? "yaxis" : "yaxis2"]: yaxis } = this.plot.figure.layout;
    const found = !obstacle && curve && compare(this.#points, curve, { x: xaxis?.type === "log", y: yaxis?.type === "log" });
    this.align.disabled = Boolean(obstacle) || !curve;
    this.readout.replaceChildren(...(found ? this.#figures(found) : []));
    this.remark.textContent = obstacle ?? (found ? this.#remarks(found)
      : curve ? "No measured point lies within the curve's range. Check the units, the zero and the scale."
      : "There is no curve with one value at each place to compare with.");
  }

  #figures({ measuredPeak, computedPeak, rms, largest }) {
    const amount = (value) => formatQuantity(value, this.axes.y, 4);
    const size = Math.abs(measuredPeak.y);
    const ofPeak = (value) => (size ? `${amount(value)} (${percent(value / size)})` : amount(value));
    const peak = ({ x, y }) => `${amount(y)} at ${formatQuantity(x, this.axes.x, 3)}`;
    const excess = computedPeak.y / measuredPeak.y - 1;
    return Object.entries({
      "Measured peak": peak(measuredPeak),
      "Computed peak": peak(computedPeak),
      "Peak deviation": size ? `${excess > 0 ? "+" : ""}${percent(excess)}` : "–",
      "RMS deviation": ofPeak(rms),
      "Largest deviation": ofPeak(largest),
    }).map(([term, text]) => h("div", {}, h("dt", { class: "help" }, term), h("dd", {}, text)));
  }

  #remarks({ count, measuredPeak, opposed }) {
    const all = this.series.x.length;
    const scaled = this.scale.value !== 1 || this.density.value !== 1;
    const times = (axis) => `${withoutMarkup(this.axes[axis].label)} × ${formatNumber(this.#factor(axis))}`;
    return [
      `Over ${count < all ? `the ${count} of ${all} points within the curve's range` : `all ${all} points`}; per cent is of the measured peak.`,
      Math.abs(peakOf(this.#points).y) > Math.abs(measuredPeak.y) && "The record has a higher peak outside that range.",
      opposed && "The signs are opposed: read the file again with a factor of −1.",
      scaled && `Scaled: ${times("x")}, ${times("y")}.`,
    ].filter(Boolean).join(" ");
  }

  #alignPeaks() {
    const measured = peakOf(this.#points);
    const computed = peakOf(this.#curve(), Math.sign(measured.y));
    this.zero.value = editable(this.zero.value + (measured.x - computed.x) / this.#factor("x"));
    this.#place();
  }
}
