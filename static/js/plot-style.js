// The look of every plot. Reports carry this file inline, so it imports nothing.

/** A layout in the page's present colours. What the layout itself sets is kept. */
export function themed(layout = {}) {
  const style = getComputedStyle(document.documentElement);
  const [ink, muted, line, grid, paper] = ["ink", "muted", "line", "grid", "paper"].map((name) =>
    style.getPropertyValue(`--${name}`).trim(),
  );
  const family = getComputedStyle(document.body).fontFamily;
  const axis = { gridcolor: grid, zerolinecolor: line, exponentformat: "power", minexponent: 4, hoverformat: ".5~g" };
  const flat = { ...axis, automargin: true, showline: true, linecolor: line, title: { standoff: 8, font: { size: 12 } } };
  const deep = { ...axis, gridcolor: line, showbackground: false, tickfont: { size: 10 }, nticks: 5, title: { font: { size: 12 } } };
  const template = {
    layout: {
      font: { family, size: 12, color: muted },
      paper_bgcolor: paper,
      plot_bgcolor: paper,
      margin: layout.scene ? { l: 0, r: 0, t: 0, b: 0 } : { l: 60, r: 14, t: 10, b: 40 },
      xaxis: flat,
      // Its labels never overflow, and measuring them is dear.
      yaxis: { ...flat, ticklabeloverflow: "allow" },
      scene: { xaxis: deep, yaxis: deep, zaxis: deep },
      legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom", maxheight: 0.6, font: { color: ink }, bgcolor: "rgba(0,0,0,0)", traceorder: "normal" },
      hoverlabel: { bgcolor: paper, font: { family, color: ink }, namelength: -1 },
      hovermode: "closest",
    },
  };
  return { ...layout, template };
}

/** Traces with their colour bar, if they have one, named and slimmed. */
export function withColorTitle(traces, text) {
  const colorbar = (given) => ({ thickness: 12, outlinewidth: 0, exponentformat: "power", ...given, title: { text, side: "right" } });
  return traces.map((trace) => {
    if (["heatmap", "contour", "surface", "mesh3d"].includes(trace.type)) return { ...trace, colorbar: colorbar(trace.colorbar) };
    return trace.marker?.showscale ? { ...trace, marker: { ...trace.marker, colorbar: colorbar(trace.marker.colorbar) } } : trace;
  });
}

/** A 3D layout with its camera drawn back where the plot is narrow, since Plotly fits a scene to the height alone. */
export function fittedTo(element, layout) {
  const back = (1.2 * element.clientHeight) / element.clientWidth;
  if (!layout.scene || back <= 1) return layout;
  const { eye = { x: 1.25, y: 1.25, z: 1.25 }, ...camera } = layout.scene.camera ?? {};
  const further = Object.fromEntries(Object.entries(eye).map(([axis, distance]) => [axis, distance * back]));
  return { ...layout, scene: { ...layout.scene, camera: { ...camera, eye: further } } };
}

/** The height in pixels to add for a legend, so that a long one does not squeeze the plot. */
export function legendHeight(traces, width) {
  const names = traces.filter((trace) => trace.name && trace.showlegend !== false).map((trace) => trace.name);
  if (names.length < 2) return 0;
  const widths = names.map((name) => 50 + 6.4 * name.replace(/<[^>]*>/g, "").length);
  const room = width - 70;
  if (widths.reduce((sum, each) => sum + each) <= room) return 0;
  return 19 * (Math.ceil(names.length / Math.max(1, Math.floor(room / Math.max(...widths)))) - 1);
}
