// A data set's picture: our curves through the reference's points, over every point's deviation.
import { h, shared } from "./dom.js";
import { loadPlotly, recoloured, themed } from "./plotly.js";

const GREY = "rgba(117,130,143,0.45)";
const BAND = "rgba(0,158,115,0.14)";
const CONFIG = { displayModeBar: false, showTips: false };

// Fetched while the server solves the first case.
const library = loadPlotly([]);

/** Draws it in the card once that is near the screen, and again for a new quantity, width or theme. */
export async function showPicture(card, dataSet) {
  const [element, choice] = [card.querySelector(".picture"), card.querySelector("select")];
  const quantities = [...new Set(dataSet.curves.map((curve) => curve.quantity))];
  choice.append(...quantities.map((quantity) => h("option", {}, quantity)));
  choice.hidden = quantities.length < 2;

  const Plotly = await library;
  let [near, stale] = [false, true];
  const draw = async () => {
    if (!near || !stale || !element.clientWidth) return;
    stale = false;
    const size = { width: element.clientWidth, height: element.clientHeight };
    await Plotly.react(element, recoloured(traces(dataSet, choice.value)), themed({ ...layout(dataSet, choice.value), ...size }), CONFIG);
    element.ariaBusy = null;
  };
  const redraw = () => {
    stale = true;
    draw();
  };
  const seen = (entries) => {
    near = entries.at(-1).isIntersecting;
    draw();
  };
  new IntersectionObserver(seen, { rootMargin: "400px" }).observe(element);
  new ResizeObserver(redraw).observe(element);
  choice.addEventListener("change", redraw);
  addEventListener("themechange", redraw);
}

function traces({ curves }, quantity) {
  const deviations = (curve, color) => ({
    type: "scatter", mode: "markers", yaxis: "y2", showlegend: false, marker: { color, size: 5 },
    x: curve.x, y: curve.deviation.map((share) => (share === null ? null : 100 * share)),
    name: [curve.quantity, curve.label].filter(Boolean).join(", "), hovertemplate: "%{x}: %{y:+.2~r} %",
  });
  const others = curves.filter((curve) => curve.quantity !== quantity).map((curve) => deviations(curve, GREY));
  const chosen = curves.filter((curve) => curve.quantity === quantity).flatMap((curve, index) => {
    const color = shared.series[index % shared.series.length];
    const { label, ours } = curve;
    // A curve of one case has no length, and is drawn as a dash.
    const mode = new Set(ours.x).size > 1 ? "lines" : "lines+markers";
    const dash = { symbol: "line-ew", size: 18, line: { color, width: 2 } };
    return [
      { type: "scatter", mode, ...ours, name: label || "Hullforce", legendgroup: label, line: { color, width: 2 }, marker: dash },
      {
        type: "scatter", mode: "markers", x: curve.x, y: curve.reference, name: label ? `Reference, ${label}` : "Reference",
        legendgroup: label, showlegend: !label, marker: { symbol: "circle-open", size: 7, color, line: { width: 1.4 } },
      },
      { ...deviations(curve, color), legendgroup: label },
    ];
  });
  return [...others, ...chosen];
}

function layout({ along, logarithmic, tolerance, of_peak: ofPeak }, quantity) {
  const band = { type: "rect", xref: "paper", x0: 0, x1: 1, yref: "y2", y0: -100 * tolerance, y1: 100 * tolerance };
  return {
    dragmode: false,
    showlegend: true,
    legend: { font: { size: 11 }, tracegroupgap: 0 },
    xaxis: { title: { text: along }, anchor: "y2", zeroline: false },
    yaxis: { title: { text: quantity }, domain: [0.36, 1], ...(logarithmic && { type: "log", dtick: 1 }) },
    yaxis2: { title: { text: ofPeak ? "% of peak" : "Off, %" }, domain: [0, 0.28], nticks: 4 },
    shapes: [{ ...band, fillcolor: BAND, line: { width: 0 }, layer: "below" }],
  };
}
