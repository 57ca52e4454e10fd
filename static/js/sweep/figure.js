// A sweep's rows as a figure, in the form that the server gives a study's.
import { shared } from "../dom.js";
import { plain } from "../plotly.js";
import { formatQuantity } from "../units.js";

const DASHES = ["solid", "dash", "dot", "dashdot"];
const WARNED = "#e69f00";

/** Every point carries its case's number as `customdata`. `style` is "curves" or "contours". */
export function sweepFigure({ asked, columns, rows }, output, style) {
  const names = Object.keys(columns);
  const about = (index) => ({ ...columns[names[index]], label: plain(columns[names[index]].label) });
  const shown = names.indexOf(output);
  const vary = asked.vary ?? [];
  const inner = vary[1]?.count ?? 1;
  const contours = vary.length === 2 && style === "contours";
  // Columns 1 and 2 are the varied inputs, and the second changes fastest.
  const [x, y] = [vary.length ? 1 : 0, contours ? 2 : shown];
  const series = Array.from({ length: Math.min(inner, rows.length) }, (_, step) => rows.filter((row) => (row[0] - 1) % inner === step));
  const column = (some, index) => some.map((row) => row[index]);
  const points = (some) => ({ type: "scatter", x: column(some, x), y: column(some, y), customdata: column(some, 0) });
  const axes = { x: about(x), y: about(y), ...(contours && { color: about(shown) }) };

  let data;
  if (contours) {
    const grid = (index) => series.map((some) => series[0].map((_, step) => some[step]?.[index] ?? null));
    const whole = series[0].length > 1 && series.length > 1;
    const map = { type: "contour", x: column(series[0], 1), y: series.map((some) => some[0][2]), z: grid(shown), customdata: grid(0) };
    data = whole ? [{ ...map, colorscale: "Viridis", connectgaps: false, hoverongaps: false, line: { width: 0.5 } }] : [];
  } else {
    const label = names.indexOf("label");
    data = series.map((some, index) => ({
      ...points(some),
      mode: !vary.length ? "markers" : some.length > 200 ? "lines" : "lines+markers",
      name: vary.length === 2 ? `${about(2).label} ${formatQuantity(some[0][2], about(2), 4)}` : about(shown).label,
      showlegend: vary.length === 2 && series.length <= 24,
      line: { color: shared.series[index % shared.series.length], dash: DASHES[Math.floor(index / shared.series.length) % DASHES.length] },
      marker: { size: vary.length ? 6 : 9 },
      ...(!vary.length && label > 0 && { hovertext: some.map((row) => plain(row[label] ?? "")) }),
    }));
  }
  const warned = rows.filter((row) => row.at(-2));
  if (warned.length) {
    const marker = { symbol: "circle-open", size: contours || rows.length > 200 ? 5 : 12, color: WARNED };
    data.push({ ...points(warned), mode: "markers", name: "With a warning", showlegend: true, marker, hoverinfo: "skip" });
  }
  const type = (variation) => (variation?.log ? "log" : "linear");
  const layout = { xaxis: { type: type(vary[0]) }, yaxis: { type: type(contours && vary[1]) } };
  if (!vary.length && rows.length <= 30) {
    const name = (row) => plain(String((names[1] === "label" && row[1]) || row[0]).slice(0, 16));
    Object.assign(layout.xaxis, { tickvals: column(rows, 0), ticktext: rows.map(name) });
  }
  const caption = "Click a point to open its case.";
  return { key: "sweep", title: columns[output].label, caption, axes, data, layout, frames: {}, cursor: false, wide: false };
}
