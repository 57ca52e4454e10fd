// The plan under a mouse, a pen or fingers: dragging, clicking, panning and zooming.
import { bearing, between, distance, minus, plus, tidy } from "./geometry.js";
import { fineStep, nearestWall, onGrid, snapped, snappedHeading, wallsOf } from "./snap.js";

const REACH = { mouse: 9, pen: 12, touch: 20 }; // px
const SLOP = { mouse: 3, pen: 5, touch: 8 }; // px that a click may wander

/** A function from the pointer's place on the plan, and whether it snaps, to the edit that it makes. */
function dragOf(editor, { part, index }, start) {
  const { view } = editor;
  const from = editor.selected.points;
  if (part === "turn") {
    const wall = nearestWall(wallsOf(editor.items), from[0]);
    return (point, snaps) => {
      const heading = bearing(from[0], point);
      editor.selected.turn(snaps ? snappedHeading(heading, wall && bearing(...wall)) : Math.round(10 * heading) / 10);
    };
  }
  if (index === null) {
    return (point, snaps) => {
      const shift = onGrid(minus(point, start), fineStep(view) / (snaps ? 1 : 10));
      editor.selected.move(from.map((each) => plus(each, shift).map(tidy)));
    };
  }
  const taken = from[editor.index];
  const grip = minus(taken, start);
  return (point, snaps) => {
    const { selected: item, index: moved } = editor;
    const free = plus(point, grip);
    const rest = snaps ? snapped(free, taken, editor) : { point: onGrid(free, fineStep(view) / 10), guides: [] };
    editor.guides = rest.guides;
    item.move(item.points.with(moved, rest.point));
  };
}

export function followPointer(editor) {
  const { view, canvas, canvas: { element } } = editor;
  const fingers = new Map();
  let press = null;
  const pixelOf = (event) => {
    const box = element.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const find = (event) => canvas.find(pixelOf(event), REACH[event.pointerType] ?? REACH.mouse);
  // Land covers much of the plan, so it is dragged only once it is selected: until then a drag pans.
  const isLoose = (hit) => Boolean(hit?.item.move) && (hit.part !== "whole" || hit.item.form !== "area" || hit.item === editor.selected);

  const abandon = () => {
    if (press?.drag) editor.abandon();
    press = null;
  };

  const begin = () => {
    const { hit, point } = press;
    press.moved = true;
    if (!isLoose(hit) || !editor.isReady()) return;
    editor.select(hit.item.key, hit.index);
    if (hit.part === "insert" && !editor.insertAfter(hit.index, true)) return;
    press.drag = dragOf(editor, hit, point);
  };

  const pinch = (id, pixel) => {
    const before = [...fingers.values()];
    const after = [...fingers.set(id, pixel).values()];
    const held = view.toPlan(between(before[0], before[1]));
    view.zoom(distance(after[0], after[1]) / distance(before[0], before[1]) || 1);
    view.hold(held, between(after[0], after[1]));
    editor.viewMoved();
  };

  const click = (hit) => {
    editor.select(hit?.item.key, hit?.index);
    if (hit?.part === "insert") editor.insertAfter(hit.index);
    else if (hit?.item.press) editor.perform(hit.item.press);
  };

  element.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    element.setPointerCapture(event.pointerId);
    element.focus({ preventScroll: true });
    const pixel = pixelOf(event);
    fingers.set(event.pointerId, pixel);
    if (fingers.size > 1) abandon();
    else press = { pixel, point: view.toPlan(pixel), hit: event.button === 0 ? find(event) : undefined };
    editor.holdStill(true);
  });

  element.addEventListener("pointermove", (event) => {
    const pixel = pixelOf(event);
    if (!fingers.has(event.pointerId)) {
      const hit = find(event);
      element.style.cursor = isLoose(hit) ? (hit.part === "insert" ? "copy" : "move") : hit?.item.press ? "pointer" : "";
      return;
    }
    if (fingers.size > 1) return pinch(event.pointerId, pixel);
    fingers.set(event.pointerId, pixel);
    if (!press) return;
    if (!press.moved && distance(pixel, press.pixel) > (SLOP[event.pointerType] ?? SLOP.mouse)) begin();
    if (press.drag) {
      press.drag(view.toPlan(pixel), editor.snaps !== event.altKey);
      editor.preview();
    } else if (press.moved) {
      view.hold(press.point, pixel);
      editor.viewMoved();
    }
  });

  for (const type of ["pointerup", "pointercancel"]) {
    element.addEventListener(type, (event) => {
      fingers.delete(event.pointerId);
      if (type === "pointercancel") abandon();
      else if (press?.drag) editor.commit();
      else if (press && !press.moved && event.button === 0) click(press.hit);
      press = null;
      if (!fingers.size) editor.holdStill(false);
    });
  }

  element.addEventListener("keydown", (event) => {
    if (!press?.drag) return;
    event.stopImmediatePropagation();
    if (event.key === "Escape") abandon();
  });

  // Until the plan has been clicked, the wheel scrolls the page past it.
  element.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && document.activeElement !== element) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    view.zoom(2 ** (-Math.max(-120, Math.min(120, pixels)) / (event.ctrlKey ? 100 : 300)), pixelOf(event));
    editor.viewMoved();
  }, { passive: false });
}
