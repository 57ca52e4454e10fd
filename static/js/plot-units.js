// A figure's traces and layout, converted from the API's units to those shown.
import { displayUnit, withUnit } from "./units.js";

const AXES = { x: "xaxis", y: "yaxis", y2: "yaxis2", z: "zaxis" };
const FIELDS = ["heatmap", "contour"];

export function scaled(values, size) {
  if (size === 1) return values;
  if (Array.isArray(values)) return values.map((value) => scaled(value, size));
  return typeof values === "number" ? values / size : values;
}

/** The least and the greatest number in nested lists. */
export function extent(values, found = [Infinity, -Infinity]) {
  if (Array.isArray(values)) for (const value of values) extent(value, found);
  else if (Number.isFinite(values)) [found[0], found[1]] = [Math.min(found[0], values), Math.max(found[1], values)];
  return found;
}

/** For each axis of a figure, the attributes of a trace that are measured on it, as dotted paths. */
function measured(trace) {
  const range = (letter) => ["min", "max", "mid"].map((end) => letter + end);
  const field = FIELDS.includes(trace.type);
  const along = (axis) => [axis, `${axis}0`, `d${axis}`, `error_${axis}.array`, `error_${axis}.arrayminus`];
  const bar = (axis) => (trace.type === "bar" ? [(trace.orientation === "h") === (axis === "x") ? "base" : "width"] : []);
  return {
    [trace.xaxis ?? "x"]: [...along("x"), ...bar("x")],
    [trace.yaxis ?? "y"]: [...along("y"), ...bar("y")],
    z: field ? [] : ["z"],
    color: field
      ? ["z", ...range("z"), "contours.start", "contours.end", "contours.size", "colorbar.tickvals"]
      : ["surfacecolor", "intensity", "marker.color", "line.color", ...["c", "marker.c", "line.c"].flatMap(range)],
  };
}

const at = (object, path) => path.split(".").reduce((inner, key) => inner?.[key], object);

function withScaled(object, paths, size) {
  if (size === 1) return object;
  return paths.reduce((result, path) => {
    const [key, ...rest] = path.split(".");
    if (result[key] == null) return result;
    return { ...result, [key]: rest.length ? withScaled(result[key], [rest.join(".")], size) : scaled(result[key], size) };
  }, object);
}

/** The display unit of each axis. A prefix in `before` is kept while it still reads well, so that a drag does not flip it. */
export function axisUnits(figure, traces, before = {}) {
  const entries = Object.entries(figure.axes).map(([axis, about]) => {
    const { range, type } = figure.layout[AXES[axis]] ?? {};
    const [low, high] = extent(range && type !== "log" ? range : traces.map((trace) => (measured(trace)[axis] ?? []).map((path) => at(trace, path))));
    const magnitude = low > high ? 0 : Math.max(-low, high);
    const kept = before[axis]?.base === about.unit && !about.shown && magnitude / before[axis].size;
    return [axis, kept > 0.1 && kept < 1e4 ? before[axis] : { base: about.unit, ...displayUnit(about, magnitude) }];
  });
  return Object.fromEntries(entries);
}

export function convertedTrace(trace, units) {
  const axes = Object.entries(measured(trace)).filter(([axis]) => units[axis]);
  return axes.reduce((result, [axis, paths]) => withScaled(result, paths, units[axis].size), trace);
}

/** `revision` names the state of the user's zoom: it is kept until that, or an axis's meaning, changes. */
export function convertedLayout(figure, units, revision) {
  const layout = structuredClone(figure.layout);
  const holder = layout.scene ?? layout;
  for (const [axis, key] of Object.entries(AXES)) {
    if (!units[axis] || !holder[key]) continue;
    const { name, size } = units[axis];
    const text = withUnit(figure.axes[axis].label, name);
    const given = withScaled(holder[key], ["tickvals"], size);
    const range = given.type === "log" ? given.range?.map((end) => end - Math.log10(size)) : scaled(given.range, size);
    holder[key] = { ...given, ...(range && { range }), title: { ...given.title, text } };
    if (!layout.scene) holder[key].uirevision = `${revision} ${text}`;
  }
  const placed = (item) =>
    ["x", "y"].reduce((result, axis) => {
      const paths = [axis, `${axis}0`, `${axis}1`, ...(item[`a${axis}ref`] ? [`a${axis}`] : [])];
      return withScaled(result, paths, units[item[`${axis}ref`] ?? axis]?.size ?? 1);
    }, item);
  for (const key of ["shapes", "annotations"]) if (layout[key]) layout[key] = layout[key].map(placed);
  return { ...layout, uirevision: revision };
}
