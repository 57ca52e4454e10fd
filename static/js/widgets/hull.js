// Above a hull's own fields: the ship presets, and a drop zone for the user's file.
import { request } from "../api.js";
import { button, chooseFile, h, onFileDrop } from "../dom.js";
import { openHullFile } from "./hull-dialog.js";
import { roomOffer, withRoomFor } from "./room.js";

let ships;
/** The last file that was used, by the field's path. It outlives a widget, which any rebuilding of the form replaces. */
const files = new Map();
/** Inputs that belong to one hull, and that a study works out for itself when they are off. */
const OF_THE_HULL = ["spot", "mass", "centre_of_gravity", "lcg", "vcg", "gyradius"];

/** Switch those inputs off within `values`, and return the labels of the ones that were on. */
function switchOff(group, values) {
  return (group.variants?.flatMap(({ fields }) => fields) ?? group.fields ?? []).flatMap((field) => {
    if (values?.[field.name] == null || field.name === "hull") return [];
    if (!(field.optional && OF_THE_HULL.includes(field.name))) return switchOff(field, values[field.name]);
    values[field.name] = null;
    return [field.label.toLowerCase()];
  });
}

export default function hullWidget({ get, set, form, path }) {
  const key = path.join(".");
  const replace = (hull, kept = {}) => {
    const inputs = form.inputs;
    const cleared = key === "hull" ? switchOff(form.node, inputs) : [];
    const room = key === "own.hull" && withRoomFor(inputs, hull);
    files.set(key, { ...kept, cleared, moved: room?.note });
    if (cleared.length) form.undoable(() => form.change({ ...inputs, hull }));
    else if (room) form.undoable(() => form.change(room.inputs));
    else set(hull);
    offerReview();
  };
  const presets = h("div", { class: "row hull-presets", role: "group", "aria-label": "Ship presets" });
  ships ??= request("api/v1/ships").then((response) => response.json());
  ships.then(
    (list) => presets.append(...list.map(({ title, hull }) => button(title, () => replace({ ...hull })))),
    () => (ships = undefined),
  );

  const review = button("Review the file", null, { class: "button quiet", hidden: true });
  const open = (file, overrides) =>
    openHullFile(file, overrides ?? {}, (read, used) => {
      const hull = { ...read, name: file.name.slice(0, 120) };
      if (!overrides) return replace(hull, { file, used });
      files.set(key, { file, used });
      set(hull);
      offerReview();
    });
  const reset = h("p", { class: "help", role: "status" });
  const offerReview = () => {
    const { file, used, cleared = [], moved = "" } = files.get(key) ?? {};
    review.hidden = !file || get().name !== file.name.slice(0, 120);
    review.onclick = () => open(file, used);
    reset.textContent = cleared.length ? `Switched off, since they belonged to the previous hull: ${cleared.join(", ")}.` : moved;
  };
  offerReview();
  const zone = h(
    "div",
    { class: "dropzone" },
    button("Open a hull file", () => chooseFile((file) => open(file)), { class: "button quiet" }),
    review,
    h("p", { class: "help" }, "or drop IGES, STEP, a mesh, sections or a table of offsets"),
  );
  onFileDrop(zone, (file) => open(file));
  const moveQuay = ({ inputs, note }) => {
    files.set(key, { ...files.get(key), moved: note });
    form.undoable(() => form.change(inputs));
  };
  return h("div", { class: "hull-widget" }, presets, zone, reset, key === "own.hull" && roomOffer(form, moveQuay));
}
