// The rows in which a sweep's inputs and their ranges are chosen.
import { h } from "../dom.js";
import { boxText, tick, typedValue } from "../form/controls.js";
import { displayUnit, withUnit } from "../units.js";

/** `inputs` are those of `numericInputs`. `before` is an earlier choice, kept if its input is still there. */
export function rangeRow(title, inputs, { optional, steps, before }) {
  const select = h("select", {}, optional && h("option", { value: "" }, "nothing else"), inputs.map(({ path, label }) => h("option", { value: path }, label)));
  const [start, stop, count] = [0, 1, 2].map(() => h("input", { type: "text", autocomplete: "off" }));
  const [from, to] = [h("span"), h("span")];
  const log = tick("Logarithmic", false, () => {});
  const labels = [h("label", {}, from, start), h("label", {}, to, stop), h("label", {}, "Steps", count), log];
  const chosen = () => inputs.find(({ path }) => path === select.value);

  const fill = (given) => {
    const input = chosen();
    for (const label of labels) label.hidden = !input;
    if (!input) return;
    const unit = displayUnit(input.node);
    const [low, high] = given ? [given.start, given.stop] : suggestedRange(input, unit);
    [from.textContent, to.textContent] = [withUnit("From", unit.name), withUnit("To", unit.name)];
    [start.value, stop.value] = [boxText(low, unit), boxText(high, unit)];
    count.value = given?.count ?? (input.node.type === "integer" ? Math.min(high - low + 1, steps) : steps);
    log.control.checked = given?.log ?? Boolean(input.node.log);
  };
  select.addEventListener("change", () => fill());
  const kept = inputs.some(({ path }) => path === before?.name);
  const usual = !optional && inputs.find(({ node, value }) => value && !node.rare);
  if (kept) select.value = before.name;
  else if (usual) select.value = usual.path;
  fill(kept && before ? before : null);

  return {
    element: h("div", { class: "range", role: "group", "aria-label": title }, h("label", {}, title, select), labels),
    /** The variation as the API takes it, or null. */
    read() {
      if (!chosen()) return null;
      const unit = displayUnit(chosen().node);
      const [low, high] = [start, stop].map((box) => typedValue(box.value, unit));
      return { name: select.value, start: low, stop: high, count: typedValue(count.value, { size: 1 }), log: log.control.checked };
    },
  };
}

/** Around the present value, and inside the slider's span where the value is. */
function suggestedRange({ node, value }, { size }) {
  const [low, high] = node.slider ?? [node.ge ?? -Infinity, node.le ?? Infinity];
  if (typeof value !== "number" || value === 0 || node.type === "integer") return node.slider ?? [0, 1];
  const factor = node.log ? 3 : 2;
  const ends = [value / factor, value * factor].sort((one, other) => one - other);
  const inside = value >= low && value <= high;
  return (inside ? [Math.max(ends[0], low), Math.min(ends[1], high)] : ends).map((end) => size * Number((end / size).toPrecision(3)));
}
