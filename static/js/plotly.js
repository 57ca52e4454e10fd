// Plotly, loaded once and beside everything else.
import { shared } from "./dom.js";

export { themed } from "./plot-style.js";

/** Plotly's own smaller bundles and what they draw. Each starts sooner than the next, and than the whole. */
const BUNDLES = [
  { file: "vendor/plotly-basic.min.js", draws: ["scatter", "bar"] },
  { file: "vendor/plotly-cartesian.min.js", draws: ["scatter", "bar", "heatmap", "contour"] },
];
/** A page with heat maps has asked for the second, and takes it for its curves too. */
const preloaded = BUNDLES.findIndex(({ file }) => document.querySelector(`link[rel=preload][href$="${file}"]`));
const loading = new Map();

/** Resolves to a Plotly that can draw these traces; given none, to the whole of it. */
export function loadPlotly(traces) {
  const suffices = ({ draws }, index) => index >= preloaded && traces?.every(({ type }) => draws.includes(type));
  const file = BUNDLES.find(suffices)?.file ?? "plotly.min.js";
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
