// Above a mooring's lines: turns the automatic mooring into tables to edit, and back. The fenders follow.
import { button, h } from "../dom.js";

/** The newest widget of each of the fields `lines` and `fenders`. */
const fields = {};

export default function mooringWidget(field) {
  fields[field.node.name] = field;
  if (field.node.name !== "lines") return h("span");
  const status = h("p", { class: "help", role: "status" });
  const setBoth = ({ lines, fenders }, message) => {
    fields.lines.set(lines);
    fields.fenders.set(fenders);
    status.replaceChildren(...message);
  };

  const edit = () => {
    const [lines, fenders] = [fields.lines.echoed(), fields.fenders.echoed()];
    if (fields.lines.get().fairlead_x) status.textContent = "The table below is the mooring already.";
    else if (!lines) status.textContent = "The automatic mooring comes with the result: try again when that has come.";
    else setBoth(structuredClone({ lines, fenders }), ["The tables are now yours, and no longer follow the hull."]);
  };

  const layOut = () => {
    const before = { lines: fields.lines.get(), fenders: fields.fenders.get() };
    const undo = button("Undo", () => setBoth(before, []), { class: "button quiet" });
    setBoth({ lines: {}, fenders: { ...before.fenders, x: null } }, ["Laid out for this hull. ", undo]);
  };

  return h("div", { class: "field" }, h("div", { class: "row" }, button("Edit as tables", edit), button("Lay out afresh", layOut)), status);
}
