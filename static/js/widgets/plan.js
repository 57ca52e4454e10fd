// Stands above the harbour's land, and states the plan's axes.
import { h } from "../dom.js";

export default function plan() {
  return h("p", { class: "help" }, "The plan has its own x and y, in metres. A heading counts anticlockwise from +x.");
}
