// Above a hull's own fields: the ship presets, and a drop zone for the user's file.
import { request } from "../api.js";
import { button, chooseFile, h, onFileDrop } from "../dom.js";
import { openHullFile } from "./hull-dialog.js";

let ships;

export default function hullWidget({ set }) {
  const presets = h("div", { class: "row hull-presets", role: "group", "aria-label": "Ship presets" });
  ships ??= request("api/v1/ships").then((response) => response.json());
  ships.then(
    (list) => presets.append(...list.map(({ title, hull }) => button(title, () => set({ ...hull })))),
    () => (ships = undefined),
  );

  const review = button("Review the file", null, { class: "button quiet", hidden: true });
  const open = (file, overrides = {}) =>
    openHullFile(file, overrides, (hull, used) => {
      set({ ...hull, name: file.name.slice(0, 120) });
      review.hidden = false;
      review.onclick = () => open(file, used);
    });
  const zone = h(
    "div",
    { class: "dropzone" },
    button("Open a hull file", () => chooseFile(open), { class: "button quiet" }),
    review,
    h("p", { class: "help" }, "or drop a mesh, sections or a table of offsets"),
  );
  onFileDrop(zone, open);
  return h("div", { class: "hull-widget" }, presets, zone);
}
