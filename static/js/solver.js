// Keeps the result in step with the inputs: one request at a time, and always for the newest inputs next.
import { Failure, LINES, lines, request } from "./api.js";

const PATIENCE = 400; // ms: a request older than this is abandoned for newer inputs, not waited for
const SETTLE = 250; // ms of quiet after which abandoned work is started anew

export const isDraft = (result) => result.warnings.some(({ code }) => code === "draft");

/** Calls `hold` when a slider within `form` is taken, by pointer or by key, and `release` when it is let go. */
export function onDrag(form, hold, release) {
  for (const type of ["pointerdown", "keydown"]) form.addEventListener(type, ({ target }) => target.type === "range" && hold());
  for (const type of ["pointerup", "pointercancel", "keyup", "blur"]) addEventListener(type, release);
}

export class Solver {
  #running = null;
  #next = null;
  #timer;
  #dragging = false;
  /** The newest inputs, for as long as they may have been answered by no more than a draft. */
  #drafted = null;

  /** `handlers` has `result(result, inputs, newest)`, `progress(report)` and `failure(error)`. */
  constructor(name, handlers) {
    this.path = `api/v1/${name}?figures=true`;
    this.handlers = handlers;
  }

  /** With `replace`, an answer still on its way is of no interest even as a step of a drag. */
  solve(inputs, replace = false) {
    const waiting = this.#next && !this.#running;
    const running = this.#running;
    this.#drafted = this.#dragging ? inputs : null;
    replace ||= this.#dragging && Boolean(running?.streams) && !running.draft;
    const slow = running && (running.streams || performance.now() - running.since > PATIENCE);
    if (replace || slow || waiting) this.cancel();
    this.#next = inputs;
    if (!replace && (slow || waiting)) this.#timer = setTimeout(() => this.#start(), SETTLE);
    else if (!this.#running) this.#start();
    else this.#giveUpLater();
  }

  /** From now until `release`, the study's cheaper draft of each request will do. */
  hold() {
    this.#dragging = true;
  }

  /** Whether the inputs have yet to be solved in full. */
  release() {
    this.#dragging = false;
    return this.#drafted !== null;
  }

  cancel() {
    clearTimeout(this.#timer);
    this.#running?.controller.abort();
    this.#running = this.#next = null;
  }

  #giveUpLater() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.solve(this.#next, true), PATIENCE);
  }

  async #start() {
    clearTimeout(this.#timer);
    const inputs = this.#next;
    const run = { controller: new AbortController(), since: performance.now(), streams: false, draft: this.#dragging };
    [this.#running, this.#next] = [run, null];
    const outcome = await this.#fetch(inputs, run).then((result) => ({ result }), (error) => ({ error }));
    if (this.#running !== run) return;
    this.#running = null;
    const newest = !this.#next;
    if (!newest) this.#start();
    else if (outcome.result && !isDraft(outcome.result)) this.#drafted = null;
    if (outcome.result) this.handlers.result(outcome.result, inputs, newest);
    else if (newest) this.handlers.failure(outcome.error);
  }

  async #fetch(inputs, run) {
    const accept = `${LINES}, application/json`;
    const response = await request(this.path + (run.draft ? "&draft=true" : ""), inputs, { accept, signal: run.controller.signal });
    if (!response.headers.get("Content-Type").startsWith(LINES)) return response.json();
    run.streams = true;
    let result;
    for await (const line of lines(response)) {
      if (line.result) result = line.result;
      else if (this.#running === run && !this.#next) this.handlers.progress(line);
    }
    if (!result) throw new Failure(0, "The connection ended before the result came.");
    return result;
  }
}
