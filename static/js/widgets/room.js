// A wider hull takes the place of one that lay at a quay: the quay moves out with the ship's side.
import { button } from "../dom.js";
import { rounded } from "../numbers.js";
import { formatQuantity } from "../units.js";

/** The greatest half-breadth of a station at or under the waterline. */
function wettedHalfBreadth(breadths, heights, draught) {
  return breadths.reduce((widest, breadth, at) => {
    if (heights[at] <= draught) return Math.max(widest, breadth);
    if (at === 0 || heights[at - 1] > draught) return widest;
    const fraction = (draught - heights[at - 1]) / (heights[at] - heights[at - 1]);
    return Math.max(widest, breadths[at - 1] + fraction * (breadth - breadths[at - 1]));
  }, 0);
}

/** NaN for a shape that does not say. */
function halfBeam(hull) {
  if (hull.shape === "sections") return Math.max(...hull.half_breadth.map((row, at) => wettedHalfBreadth(row, hull.height[at], hull.draught)));
  return hull.shape === "offsets" ? Math.max(...hull.half_breadth) : (hull.beam ?? NaN) / 2;
}

/** The inputs with `hull` as own ship's, and a note, if it would take over half the clear distance to the quay. */
export function withRoomFor(inputs, hull) {
  const clear = (inputs.quay ?? NaN) - halfBeam(inputs.own.hull);
  if (!(clear > 0 && inputs.quay - halfBeam(hull) < clear / 2)) return null;
  const quay = rounded(halfBeam(hull) + clear, 5);
  const [distance, gap] = [quay, clear].map((value) => formatQuantity(value, { unit: "m" }));
  return {
    inputs: { ...inputs, own: { ...inputs.own, hull }, quay },
    note: `This hull is wider, so the quay is now ${distance} from its centreline. That keeps the clear distance of ${gap}.`,
  };
}

/**
 * A button that shows while own ship's hull, as it is being typed, would touch the quay. Moving the quay at each key
 * would follow half-written numbers. `move` is given what `withRoomFor` returns.
 */
export function roomOffer(form, move) {
  const touches = ({ quay, own }) => quay != null && quay <= halfBeam(own.hull);
  let fitted = form.inputs.own.hull;
  const room = () => {
    const { inputs } = form;
    return touches(inputs) && withRoomFor({ ...inputs, own: { ...inputs.own, hull: fitted } }, inputs.own.hull);
  };
  const offer = button("Move the quay out for this hull", () => move(room()), { class: "button primary", hidden: true });
  const listening = new AbortController();
  const on = (type, action) => {
    // A rebuilt form has a new button.
    const listener = () => (offer.isConnected ? action() : listening.abort());
    form.container.addEventListener(type, listener, { signal: listening.signal });
  };
  on("focusin", () => {
    if (!touches(form.inputs)) fitted = form.inputs.own.hull;
  });
  on("input", () => (offer.hidden = !room()));
  return offer;
}
