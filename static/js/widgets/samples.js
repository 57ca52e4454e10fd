// Buttons above a group, each of which fills in some of its fields: a plate's materials, say.
import { button, h } from "../dom.js";

export default function samplesWidget({ node, get, set }) {
  const buttons = Object.entries(node.samples).map(([title, values]) => button(title, () => set({ ...get(), ...values })));
  return h("div", { class: "row samples", role: "group", "aria-label": `${node.label}: typical values` }, buttons);
}
