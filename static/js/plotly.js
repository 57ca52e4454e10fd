// Plotly, loaded once and beside everything else.
import { shared } from "./dom.js";

export { themed } from "./plot-style.js";

/** What Plotly's own cartesian bundle draws. It is a third of the whole, which only 3D views need. */
const FLAT = new Set(["scatter", "bar", "heatmap", "contour"]);
const loading = new Map();

/** Resolves to a Plotly that can draw these traces; given none, to the whole of it. */
export function loadPlotly(traces) {
  const file = traces?.every((trace) => FLAT.has(trace.type)) ? "vendor/plotly-cartesian.min.js" : "plotly.min.js";
  if (!loading.has(file)) loading.set(file, loadScript(file));
  return loading.get(file);
}

const loadScript = (file) =>
  new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), {
      src: new URL(`../${file}`, import.meta.url),
      onload: () => resolve(window.Plotly),
      onerror: () => reject(new Error("Plotly could not be loaded: reload the page.")),
    });
    document.head.append(script);
  });

/** A user's text, made so that Plotly shows it as written and not as markup. */
export const plain = (text) => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** Traces, a layout or a colour in the present theme's colours. Always a copy, since Plotly writes into what it is given. */
export function recoloured(value) {
  const swaps = document.documentElement.dataset.theme === "dark" ? shared.onDark : {};
  const walk = (item) => {
    if (typeof item === "string") return Object.hasOwn(swaps, item) ? swaps[item] : item;
    if (Array.isArray(item)) return typeof item.at(-1) === "number" ? item : item.map(walk);
    if (!item || typeof item !== "object") return item;
    return Object.fromEntries(Object.entries(item).map(([key, inner]) => [key, walk(inner)]));
  };
  return walk(value);
}
