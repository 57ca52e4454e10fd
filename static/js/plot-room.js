// Room on a figure's axes for what is laid over it.
import { extent } from "./plot-units.js";

const MARGIN = 0.05;

/** The figure, with the fixed ranges of its linear axes grown to hold these traces, or the `meta.ranges` that they bring. */
export function withRoomFor(figure, traces) {
  const layout = { ...figure.layout };
  for (const [axis, key] of Object.entries({ x: "xaxis", y: "yaxis", y2: "yaxis2" })) {
    const { range, type } = layout[key] ?? {};
    if (!range || type === "log" || !(range[0] < range[1])) continue;
    const onAxis = traces.filter((trace) => axis === "x" || (trace.yaxis ?? "y") === axis);
    const [low, high] = extent(onAxis.map((trace) => trace.meta?.ranges[key] ?? trace[axis[0]]));
    const margin = MARGIN * (range[1] - range[0]);
    layout[key] = { ...layout[key], range: [low < range[0] ? low - margin : range[0], high > range[1] ? high + margin : range[1]] };
  }
  return { ...figure, layout };
}
