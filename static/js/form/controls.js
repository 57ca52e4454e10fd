// The controls of single values. Each takes a slot: `{node, path, get, set}`, where `set(value, typing)` also tells the form.
import { h, newId } from "../dom.js";
import { editable, parseNumber, rounded } from "../numbers.js";
import { displayUnit } from "../units.js";
import { withinBounds } from "./values.js";

/** Where the server's complaints about these paths appear. */
export const errorLine = (paths, id) => h("p", { class: "error", id, "data-errors": paths.map((path) => path.join(".")).join(" ") });

export const tick = (text, checked, onChange, attributes = {}) =>
  h("label", { class: "tick" }, h("input", { type: "checkbox", checked, onchange: ({ target }) => onChange(target.checked), ...attributes }), h("span", {}, text));

/** The attributes that tie an input to its label, help and error, and the latter two. */
function parts({ node, path }) {
  const id = newId();
  return {
    input: { id, name: path.join("."), "aria-describedby": `${id}-error ${id}-help` },
    label: h("label", { for: id }, node.label),
    below: [errorLine([path], `${id}-error`), h("p", { class: "help", id: `${id}-help` }, node.help)],
  };
}

/** What a box's text means in the API's unit. Text that is no number is sent as it is, for the server to name. */
export function typedValue(text, unit) {
  const number = parseNumber(text);
  if (Number.isNaN(number)) return text;
  return unit.size === 1 ? number : rounded(number * unit.size, 12);
}

/** What was typed in this unit comes back whole; what was converted to it is cut short. */
export function boxText(value, unit) {
  if (typeof value !== "number") return editable(value);
  const shown = value / unit.size;
  const wasTyped = unit.size === 1 || rounded(shown, 8) === rounded(shown, 11);
  return editable(shown, wasTyped ? 9 : unit.name === "kn" ? 3 : 6);
}

function numberControl(slot) {
  const { node, get, set } = slot;
  const { input, label, below } = parts(slot);
  const unit = displayUnit(node);
  // A phone's decimal keypad has neither minus nor exponent.
  const inputmode = (node.gt ?? node.ge) >= 0 && !node.log ? "decimal" : null;
  const box = h("input", { ...input, type: "text", inputmode, autocomplete: "off", spellcheck: "false", value: boxText(get(), unit) });
  const slider = node.slider && sliderFor(node, unit, (value) => {
    box.value = boxText(value, unit);
    set(value);
  });
  slider?.show(get());
  box.addEventListener("input", () => {
    set(typedValue(box.value, unit), true);
    slider?.show(get());
  });
  // "1,100" may have been meant as eleven hundred: show how it was read.
  box.addEventListener("change", () => /^-?[1-9]\d{0,2},\d{3}$/.test(box.value.trim()) && (box.value = boxText(get(), unit)));
  const typed = h("div", { class: "typed" }, slot.heading ?? label, box, h("span", { class: "unit" }, unit.name));
  if (slot.heading) box.setAttribute("aria-label", node.label);
  return h("div", { class: "field" }, typed, slider?.element, below);
}

/** It runs in the unit shown, so that it stops at round knots or millimetres. */
function sliderFor(node, unit, onSlide) {
  const placeOf = (value) => (node.log ? Math.log10(Math.max(value / unit.size, Number.MIN_VALUE)) : value / unit.size);
  const [low, high] = node.slider.map(placeOf);
  const fine = 10 ** Math.floor(Math.log10((high - low) / 60));
  const ownStep = node.step && Number.isInteger(Math.log10(unit.size)) ? rounded(node.step / unit.size, 12) : fine;
  const step = node.log ? fine : node.type === "integer" ? (node.step ?? 1) : ownStep;
  const [min, max] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)].map((steps) => rounded(steps * step, 12));
  const element = h("input", { type: "range", min, max, step, "aria-label": `${node.label} slider` });
  const announce = (value) => element.setAttribute("aria-valuetext", `${boxText(value, unit)} ${unit.name}`.trim());
  element.addEventListener("input", () => {
    const shown = node.log ? 10 ** Number(element.value) : Number(element.value);
    const [exact, short] = [shown, node.log ? rounded(shown, 3) : shown].map((each) => rounded(each * unit.size, 12));
    const value = node.type === "integer" ? Math.round(short) : withinBounds(node, short) ? short : exact;
    announce(value);
    onSlide(value);
  });
  const show = (value) => {
    if (typeof value !== "number") return;
    element.value = placeOf(value);
    announce(value);
  };
  return { element, show };
}

const optionLabel = (node, option) => node.labels?.[option] ?? String(option).replaceAll("_", " ");

function choiceControl(slot) {
  const { node, get, set } = slot;
  const { input, label, below } = parts(slot);
  const options = node.optional ? [null, ...node.options] : node.options;
  const text = (option) => (option === null ? (node.absent ?? "none") : optionLabel(node, option));
  const select = h("select", input, options.map((option) => h("option", { value: option ?? "" }, text(option))));
  select.selectedIndex = options.indexOf(get());
  const explain = () => (below[1].textContent = node.notes?.[get()] ?? node.help);
  select.addEventListener("change", () => {
    set(options[select.selectedIndex]);
    explain();
  });
  explain();
  return h("div", { class: "field" }, label, select, below);
}

/** A list of choices, as ticks. */
export function ticksControl(slot) {
  const { node, path, get, set } = slot;
  const ticks = node.item.options.map((option) => {
    const toggle = (on) => set([...[get() ?? []].flat().filter((other) => other !== option), ...(on ? [option] : [])]);
    const element = tick(optionLabel(node, option), get()?.includes?.(option), toggle, { name: path.join("."), value: option });
    if (node.notes?.[option]) element.title = node.notes[option];
    return element;
  });
  return h("fieldset", { class: "field" }, h("legend", {}, node.label), h("div", { class: "ticks" }, ticks), parts(slot).below);
}

function flagControl(slot) {
  const { input, below } = parts(slot);
  return h("div", { class: "field" }, tick(slot.node.label, slot.get() === true, (on) => slot.set(on), input), below);
}

function textControl(slot) {
  const { node, get, set } = slot;
  const { input, label, below } = parts(slot);
  const oninput = ({ target }) => set(node.optional && !target.value ? null : target.value, true);
  return h("div", { class: "field" }, label, h("input", { ...input, type: "text", value: get() ?? "", placeholder: node.absent, oninput }), below);
}

export const CONTROLS = { number: numberControl, integer: numberControl, choice: choiceControl, flag: flagControl, text: textControl };
