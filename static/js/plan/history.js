// The states that Undo and Redo step through.

const DEPTH = 200;

export class History {
  #states = [];
  #at = -1;
  #run = null;

  reset(state) {
    [this.#states, this.#at, this.#run] = [[JSON.stringify(state)], 0, null];
  }

  /** Successive states of the same `run`, such as the digits typed into one box, are one step. */
  record(state, run = null) {
    const text = JSON.stringify(state);
    if (text === this.#states[this.#at]) return;
    const kept = run !== null && run === this.#run ? this.#at : this.#at + 1;
    this.#states = [...this.#states.slice(0, kept), text].slice(-DEPTH);
    [this.#at, this.#run] = [this.#states.length - 1, run];
  }

  /** `way` is −1 to undo and 1 to redo. */
  can(way) {
    return this.#at + way in this.#states;
  }

  step(way) {
    [this.#at, this.#run] = [this.#at + way, null];
    return JSON.parse(this.#states[this.#at]);
  }
}
