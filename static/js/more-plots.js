// The plots that do not lead: a button for each, which unfolds it below.
import { button, h } from "./dom.js";

export class MorePlots {
  #plots = [];
  #offered = "";
  /** The keys of those that the user has unfolded. They stay so from one result to the next. */
  #open = new Set();

  constructor(row) {
    this.row = row;
  }

  offer(plots) {
    this.#plots = plots;
    this.row.hidden = !plots.length;
    const offered = JSON.stringify(plots.map(({ figure }) => [figure.key, figure.title]));
    if (offered !== this.#offered) this.#build();
    this.#offered = offered;
    this.#apply();
  }

  unfold(key) {
    this.#open.add(key);
    this.#apply();
  }

  #build() {
    const each = this.#plots.map((plot) => button(plot.figure.title, () => this.#toggle([plot]), { "data-plot": plot.figure.key }));
    this.all = button("", () => this.#toggle(this.#plots), { class: "button quiet", hidden: each.length < 2 });
    this.row.replaceChildren(h("span", {}, "More plots"), ...each, this.all);
  }

  #toggle(plots) {
    const closed = plots.filter((plot) => plot.card.hidden);
    for (const { figure } of plots) this.#open[closed.length ? "add" : "delete"](figure.key);
    this.#apply();
    closed[0]?.card.scrollIntoView({ block: "nearest" });
  }

  #apply() {
    for (const plot of this.#plots) plot.fold(!this.#open.has(plot.figure.key));
    for (const each of this.row.querySelectorAll("[data-plot]")) each.ariaPressed = this.#open.has(each.dataset.plot);
    this.row.classList.toggle("open", this.#plots.some((plot) => !plot.card.hidden));
    if (this.all) this.all.textContent = this.#plots.some((plot) => plot.card.hidden) ? "Show all" : "Hide all";
  }
}
