// Above a harbour's land: folds its tables away, since a coast may have thousands of corners.
import { button, h } from "../dom.js";

let unfolded = false;

export default function planWidget() {
  const toggle = () => fold.setAttribute("aria-expanded", (unfolded = !unfolded));
  const fold = button("Tables of corners", toggle, { class: "button plan-fold", "aria-expanded": String(unfolded) });
  return h("div", { class: "plan-widget" }, fold);
}
