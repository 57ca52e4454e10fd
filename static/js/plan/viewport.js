// Which part of the plan is in sight. Pixels count from the top left; the plan's y points up.
import { between, boundsOf, minus, plus } from "./geometry.js";

const MARGIN = 36; // px round what is fitted
const SCALES = [2e-5, 2e3]; // px to a metre

export class Viewport {
  middle = [0, 0];
  /** Pixels to a metre. */
  scale = 1;
  size = [800, 400];

  toScreen = ([x, y]) => [this.size[0] / 2 + (x - this.middle[0]) * this.scale, this.size[1] / 2 - (y - this.middle[1]) * this.scale];

  toPlan = ([x, y]) => plus(this.middle, [x - this.size[0] / 2, this.size[1] / 2 - y], 1 / this.scale);

  shows(point, inset = 0) {
    return this.toScreen(point).every((value, axis) => value >= inset && value <= this.size[axis] - inset);
  }

  fit(points) {
    if (!points.length) return;
    const [low, high] = boundsOf(points);
    this.middle = between(low, high);
    this.#setScale(Math.min(...minus(high, low).map((span, axis) => (this.size[axis] - 2 * MARGIN) / Math.max(span, 1))));
  }

  /** Bring a point of the plan to a pixel. */
  hold(point, pixel) {
    this.middle = plus(this.middle, minus(point, this.toPlan(pixel)));
  }

  zoom(factor, pixel = this.toScreen(this.middle)) {
    const point = this.toPlan(pixel);
    this.#setScale(this.scale * factor);
    this.hold(point, pixel);
  }

  reveal(point) {
    if (!this.shows(point, 12)) this.middle = point;
  }

  #setScale(scale) {
    this.scale = Math.min(Math.max(scale, SCALES[0]), SCALES[1]);
  }
}
