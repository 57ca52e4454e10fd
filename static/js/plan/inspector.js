// Below the plan: which object is selected, its numbers to type, and what can be done with it.
import { button, h } from "../dom.js";
import { parseNumber, rounded } from "../numbers.js";
import { displayUnit, withUnit } from "../units.js";
import { tidy } from "./geometry.js";

const captioned = (caption, control) => h("label", {}, h("span", { class: "help" }, caption), control);

/** Each number of the selection, as `{label, unit, value, set}`. */
export function numbersOf(item, index) {
  if (!item) return [];
  const point = item.move && item.points[index];
  const coordinate = (label, axis) => ({ label, unit: "m", value: point[axis], set: (value) => item.move(item.points.with(index, point.with(axis, value))) });
  const heading = item.turn ? [{ label: "Heading", unit: "°", value: item.heading, set: item.turn }] : [];
  return [...(point ? (item.slides ? ["x"] : ["x", "y"]).map(coordinate) : []), ...heading, ...(item.numbers?.(index) ?? [])];
}

export function shownValue({ value, unit }) {
  if (!Number.isFinite(value)) return "";
  const shown = displayUnit(unit);
  return shown.name === "kn" ? String(rounded(value / shown.size, 3)) : String(tidy(value / shown.size));
}

export class Inspector {
  #listed = "";
  #layout = "";
  /** The box that holds a half-written number, which a result that comes meanwhile must leave alone. */
  #typing = null;

  constructor(editor) {
    this.editor = editor;
    this.list = h("select", { onchange: () => editor.visit(this.list.value) });
    this.controls = h("div", { class: "plan-controls" });
    this.element = h("div", { class: "plan-inspector", role: "group", "aria-label": "The selected object" }, captioned("Selected", this.list), this.controls);
  }

  /** Controls are rebuilt only when others are needed, so that the one in use keeps the focus. */
  show() {
    const { items, selected: item, index } = this.editor;
    const options = [["", "nothing"], ...items.filter(({ label }) => label).map(({ key, label }) => [key, label])];
    if (this.#listed !== String(options)) this.list.replaceChildren(...options.map(([value, label]) => h("option", { value }, label)));
    this.#listed = String(options);
    this.list.value = item?.key ?? "";

    const numbers = numbersOf(item, index);
    const captions = numbers.map(({ label, unit }) => withUnit(label, displayUnit(unit).name));
    const layout = String([item?.key, captions, index === null]);
    if (layout !== this.#layout) {
      const place = [...this.controls.querySelectorAll("input, button")].indexOf(document.activeElement);
      this.controls.replaceChildren(...(item ? this.#build(item, index, captions) : []));
      if (place >= 0) (place === 0 && item?.insert ? this.controls.querySelector("input") : this.editor.canvas.element).focus({ preventScroll: true });
    }
    this.#layout = layout;
    this.controls.querySelectorAll("[data-number]").forEach((box, at) => {
      if (box === this.#typing && box === document.activeElement) return;
      box.value = shownValue(numbers[at]);
      box.removeAttribute("aria-invalid");
    });
    this.controls.querySelectorAll("[data-action]").forEach((each, at) => (each.textContent = item.actions[at].title));
    const counter = this.controls.querySelector("[data-counter]");
    if (counter) Object.assign(counter, { max: item.points.length, value: index === null ? "" : index + 1 });
  }

  #build(item, index, captions) {
    const { editor } = this;
    const count = ({ target }) => editor.visit(item.key, editor.selected.points[target.value - 1] ? target.value - 1 : null);
    const box = (at) => h("input", {
      type: "text",
      autocomplete: "off",
      "data-number": true,
      oninput: ({ target }) => (this.#typing = target),
      onchange: ({ target }) => this.#typed(target, at),
    });
    const removable = item.insert && index !== null ? item.pointName.toLowerCase() : item.remove && "";
    return [
      item.insert && captioned(item.pointName, h("input", { type: "number", min: 1, placeholder: "all", "data-counter": true, onchange: count })),
      ...captions.map((caption, at) => captioned(caption, box(at))),
      ...(item.actions ?? []).map((_, at) => button("", () => editor.perform(editor.selected.actions[at].run), { "data-action": true })),
      item.insert && button(`Add a ${item.pointName.toLowerCase()}`, () => editor.insertAfter(editor.index ?? 0)),
      typeof removable === "string" && button(`Remove ${removable}`.trim(), () => editor.remove()),
    ].filter(Boolean);
  }

  #typed(box, at) {
    const { editor } = this;
    this.#typing = null;
    const { set, unit, label } = numbersOf(editor.selected, editor.index)[at];
    const value = parseNumber(box.value) * displayUnit(unit).size;
    if (!Number.isNaN(value)) return editor.perform(() => set(tidy(value)));
    box.setAttribute("aria-invalid", "true");
    editor.say(`“${box.value}” is not a number, so ${label} stays as it was.`);
  }
}
