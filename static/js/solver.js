// Keeps the result in step with the inputs: one request at a time, and always for the newest inputs next.
import { Failure, LINES, lines, request } from "./api.js";

const PATIENCE = 400; // ms: a request older than this is abandoned for newer inputs, not waited for
const SETTLE = 250; // ms of quiet after which abandoned work is started anew
const DRAG_PATIENCE = 1500; // ms: the same for a slider that is held still, and the wait before progress is shown

/** Whether the result stands in for a whole one: a draft, or only what is on the screen. */
export const isPartial = (result) => Boolean(result.glance) || result.warnings.some(({ code }) => code === "draft");

let pressed = false;
for (const type of ["pointerdown", "pointerup", "pointercancel"]) addEventListener(type, () => (pressed = type === "pointerdown"), true);

export const pointerIsDown = () => pressed;

/** Calls `hold(slider)` when a slider within `area` is taken, by pointer or by a key that repeats, and `release` when it is let go. */
export function onDrag(area, hold, release) {
  area.addEventListener("pointerdown", ({ target, button }) => target.type === "range" && button === 0 && hold(target));
  area.addEventListener("keydown", ({ target, repeat }) => target.type === "range" && repeat && hold(target));
  for (const type of ["pointerup", "pointercancel", "keyup", "blur"]) addEventListener(type, release);
}

export class Solver {
  dragging = false;
  #running = null;
  #next = null;
  #timer;
  /** The inputs of the result that is shown, if that is partial and nothing newer has been asked. */
  #unfinished = null;

  /**
   * `handlers` has `result(result, inputs, newest)`, `progress(report)` and `failure(error)`. For drags it has
   * `glance()`, which gives the query that names what is on the screen.
   */
  constructor(name, handlers) {
    this.path = `api/v1/${name}`;
    this.handlers = handlers;
  }

  /** With `replace`, an answer still on its way is of no interest even as a step of a drag. */
  solve(inputs, replace = false) {
    const running = this.#running;
    const waiting = this.#next && !running;
    const slow = running && (running.streams || performance.now() - running.since > PATIENCE);
    // The steps of a drag are seen through however slow they are, or no curve would follow the hand.
    const abandon = this.dragging ? slow && !running.dragged : slow || waiting;
    if (replace || abandon) this.cancel();
    this.#next = inputs;
    this.#unfinished = null;
    if (abandon && !replace && !this.dragging) this.#after(SETTLE, () => this.#start());
    else if (!this.#running) this.#start();
    else this.#after(this.dragging ? DRAG_PATIENCE : PATIENCE, () => this.solve(this.#next, true));
  }

  /** From now until `release`, a glance at the study's cheaper draft of each request will do. */
  hold() {
    this.dragging = true;
  }

  /** The newest inputs are now solved whole. A request that is at work on them is seen through first. */
  release() {
    this.dragging = false;
    if (this.#next) this.solve(this.#next, Boolean(this.#running?.streams));
    else if (this.#unfinished) this.solve(this.#unfinished);
  }

  cancel() {
    clearTimeout(this.#timer);
    this.#running?.controller.abort();
    this.#running = this.#next = this.#unfinished = null;
  }

  #after(delay, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delay);
  }

  async #start() {
    clearTimeout(this.#timer);
    const inputs = this.#next;
    const run = { controller: new AbortController(), since: performance.now(), streams: false, dragged: this.dragging };
    [this.#running, this.#next] = [run, null];
    const { result, error } = await this.#fetch(inputs, run).then((result) => ({ result }), (error) => ({ error }));
    if (this.#running !== run) return;
    this.#running = null;
    if (!this.#next && run.dragged && (!result || isPartial(result))) {
      // A draft may be refused where the request itself is not, so a failure is asked again too.
      if (this.dragging) this.#unfinished = inputs;
      else this.#next = inputs;
    }
    const newest = !this.#next;
    if (!newest) this.#start();
    if (result) this.handlers.result(result, inputs, newest);
    else if (newest) this.handlers.failure(error);
  }

  async #fetch(inputs, run) {
    const accept = `${LINES}, application/json`;
    const query = new URLSearchParams({ figures: true, ...(run.dragged && { draft: true, ...this.handlers.glance() }) });
    const response = await request(`${this.path}?${query}`, inputs, { accept, signal: run.controller.signal });
    if (!response.headers.get("Content-Type").startsWith(LINES)) return response.json();
    run.streams = true;
    let result;
    for await (const line of lines(response)) {
      const brief = this.dragging && performance.now() - run.since < DRAG_PATIENCE;
      if (line.result) result = line.result;
      else if (this.#running === run && !this.#next && !brief) this.handlers.progress(line);
    }
    if (!result) throw new Failure(0, "The connection ended before the result came.");
    return result;
  }
}
