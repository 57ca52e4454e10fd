// The pinned case. What is kept is its inputs, and on opening it is solved anew.
import { request } from "./api.js";
import { canBePinned, pinnedTraces } from "./pinned-traces.js";
import { isPartial } from "./solver.js";

export class Pin {
  /** `{inputs, instant, hidden}` as the case holds it, or null. */
  held = null;
  /** Why the pinned case is not shown, if it is not. */
  problem = "";
  #result = null;
  #solving = null;
  #redraws = [];

  /** `onShown` is called with the pinned case's result, or with null while there is none. */
  constructor(study, onShown) {
    Object.assign(this, { study, onShown });
  }

  /** The plot tool. */
  serve(plot) {
    let drawn = { result: null };
    const redraw = () => {
      const axes = JSON.stringify(plot.figure.axes);
      if (drawn.result === this.#result && (!this.#result || drawn.axes === axes)) return;
      drawn = { result: this.#result, axes };
      plot.setOverlay("pinned", this.#result ? pinnedTraces(plot.figure, this.#result, this.held) : []);
    };
    this.#redraws.push(redraw);
    plot.onUpdate(redraw);
    redraw();
  }

  /** Pin a result as these plots show it: at this instant, without the curves hidden in their legends. */
  take({ inputs, result }, plots, instant) {
    const hiddenIn = ({ figure, element }) => {
      const isHidden = (trace) => (element.data?.find(({ name }) => name === trace.name) ?? trace).visible === "legendonly";
      return figure.data.filter((trace) => canBePinned(trace) && isHidden(trace)).map(({ name }) => ({ plot: figure.key, name }));
    };
    const held = { inputs, instant, hidden: plots.flatMap(hiddenIn) };
    if (isPartial(result)) this.load(held);
    else this.#show(held, result);
  }

  async load(held) {
    if (!this.problem && JSON.stringify(held) === JSON.stringify(this.held)) return;
    this.#show(held, null);
    if (!held) return;
    const { signal } = (this.#solving = new AbortController());
    try {
      const response = await request(`api/v1/${this.study}?figures=true`, held.inputs, { signal });
      const result = await response.json();
      if (!signal.aborted) this.#show(held, result);
    } catch (error) {
      if (!signal.aborted) this.#show(held, null, `The pinned case is kept, but not shown. ${error.message}`);
    }
  }

  get isSolving() {
    return Boolean(this.held) && !this.#result && !this.problem;
  }

  #show(held, result, problem = "") {
    this.#solving?.abort();
    [this.held, this.#result, this.problem] = [held, result, problem];
    for (const redraw of this.#redraws) redraw();
    this.onShown(result);
  }
}
