// A study's page: joins the form, the solver, the results and the address.
import { Board } from "./board.js";
import { addressHasCase, addressOf, caseInAddress, caseOf, readCase } from "./case.js";
import { button, chooseFile, debounced, embedded, h, onFileDrop, openDialog } from "./dom.js";
import { downloadItems } from "./downloads.js";
import { Form } from "./form/form.js";
import { holdSlidersStill } from "./form/still.js";
import { measuredTool } from "./measured.js";
import { loadPlotly } from "./plotly.js";
import { Results } from "./results.js";
import { isPartial, onDrag, pointerIsDown, Solver } from "./solver.js";
import { showSpot } from "./spot.js";
import { chooseUnits } from "./units.js";

/** Each is called once with every plot of curves. */
const PLOT_TOOLS = [measuredTool];

const OVERDUE = 600; // ms without an answer, after which the results are dimmed

const study = embedded("study");
const part = (id) => document.getElementById(id);
const page = part("page");
const presets = part("preset");

let lastResult = null;
let retry;
let overdue = null;
let notedPreset = -1;

const form = new Form(part("fields"), study.form, edited);
const board = new Board({ leading: part("figures"), chooser: part("more-plots"), further: part("further"), bar: part("timeline") }, PLOT_TOOLS);
const results = new Results(study, { headlines: part("headlines"), warnings: part("warnings"), tables: part("tables") });
const solver = new Solver(study.name, { result: showResult, progress: showProgress, failure: showFailure, glance });

/** What is on the screen. A plan editor draws from the tables. */
function glance() {
  return { ...board.glance, tables: study.editor ? Object.keys(study.tables) : results.inSight };
}

/** The state is "loading", "solving", "working" (with progress), "drafted", "solved", "failed" or "cancelled". */
function enter(state, ...message) {
  clearTimeout(retry);
  page.dataset.state = state;
  part("progress").hidden = state !== "working";
  if (state === "solving") return void (overdue ??= setTimeout(() => page.classList.add("overdue"), OVERDUE));
  clearTimeout(overdue);
  overdue = null;
  page.classList.remove("overdue");
  if (state !== "working") board.dropPartial();
  part("failure").hidden = !message.length;
  part("failure").replaceChildren(...message.filter(Boolean));
}

function solve(replace = false) {
  clearTimeout(retry);
  // What was dimmed stays so until there is a result for the new inputs.
  if (["solved", "drafted"].includes(page.dataset.state)) enter("solving");
  solver.solve(form.inputs, replace);
}

function release() {
  if (!solver.dragging) return;
  solver.release();
  board.settle();
}

function showResult(result, inputs, newest) {
  form.answer(inputs, result);
  if (!result.glance) lastResult = result;
  results.show(result);
  board.show(result, solver.dragging || Boolean(result.glance));
  showOnward(result.onward);
  form.showProblems([]);
  fillDownloads();
  enter("solved");
  if (!newest || isPartial(result)) enter(newest ? "drafted" : "solving");
}

function showOnward(steps) {
  const buttons = () => steps.map((step) => button(`${step.title} →`, () => open(caseOf(step.study, step.inputs))));
  const map = board.plots.find((plot) => plot.figure.spot);
  // Steps that depend on a place stand under the map on which it is picked.
  if (map) showSpot(map, buttons(), (field, place) => form.set(field, place));
  part("onward").replaceChildren(...(map ? [] : buttons()));
}

function showProgress(report) {
  enter("working");
  form.showProblems([]);
  part("progress").querySelector("progress").value = report.progress;
  part("progress").querySelector(".help").textContent = report.text;
  if (report.figures) board.showPartial(report);
}

const stale = () => lastResult && " The dimmed results are not for these inputs.";

function showFailure(error) {
  form.showProblems(error.problems ?? []);
  const again = error.status !== 422 && button("Try again", () => solve(true));
  enter("failed", error.message, stale(), again);
  if (error.retryAfter) retry = setTimeout(() => solve(true), 1000 * error.retryAfter);
}

let addresses = Promise.resolve();

/** In order, since packing a long case takes a moment. */
function writeAddress(how) {
  const held = caseOf(study.name, form.inputs);
  addresses = addresses.then(async () => history[how](null, "", await addressOf(held)));
}

// Browsers limit how often the address may change, so during a drag it lags a little.
const writeAddressSoon = debounced(() => writeAddress("replaceState"), 120);

/** `dragged` is true for a step of an edit on a plan, by pointer or by key. */
function edited(dragged = false) {
  if (dragged && pointerIsDown() && lastResult) solver.hold();
  markPreset();
  writeAddressSoon();
  solve();
}

function markPreset(loaded = false) {
  const index = study.presets.findIndex((preset) => form.holds(preset.inputs));
  presets.value = index < 0 ? "own" : index;
  // The line stays during edits: were it to vanish or change, the slider would jump from under the hand.
  if (loaded) {
    notedPreset = index;
    part("preset-note").textContent = study.presets[index]?.note ?? "";
  }
  part("preset-note").classList.toggle("left", index !== notedPreset);
}

function load(inputs) {
  writeAddressSoon.cancel();
  form.load(inputs);
  markPreset(true);
  board.startOver();
  solve(true);
}

/** As a new entry in the history, so that Back returns to what the user had entered. */
async function open(held) {
  writeAddress("replaceState");
  if (held.study !== study.name) return addresses.then(async () => location.assign(await addressOf(held)));
  load(held.inputs);
  writeAddress("pushState");
}

const complain = (title, error) => openDialog(title, h("p", { class: "error banner" }, error.message)).classList.add("narrow");
const openFile = (file) => readCase(file).then(open, (error) => complain(`${file.name} cannot be opened`, error));

async function loadAddress() {
  if (!addressHasCase()) return load(study.presets[study.opening].inputs);
  writeAddressSoon.cancel();
  const { hash } = location;
  try {
    const held = await caseInAddress();
    if (location.hash !== hash) return; // Back was pressed again meanwhile.
    if (held.study === study.name) load(held.inputs);
    else location.replace(await addressOf(held));
  } catch (error) {
    if (!lastResult) load(study.presets[study.opening].inputs);
    complain("The case in this link cannot be opened", error);
  }
}

function fillDownloads() {
  const tables = Object.keys(lastResult?.tables ?? {});
  if (part("downloads").dataset.tables === String(tables)) return;
  part("downloads").dataset.tables = tables;
  const present = { inputs: () => form.inputs, tables: () => tables, plots: () => board.plots };
  part("downloads").replaceChildren(...downloadItems(study, present));
}

const on = (id, action) => part(id).addEventListener("click", action);
on("units", chooseUnits);
on("equations", () => openDialog(`${study.title}: method and equations`, part("method").content.cloneNode(true)));
on("open", () => chooseFile(openFile, ".json,.html"));
on("sweep", async () => {
  const { openSweep } = await import("./sweep/dialog.js");
  openSweep(study, form.inputs, (inputs) => open(caseOf(study.name, inputs)));
});
on("pin", ({ target }) => {
  const pinned = target.getAttribute("aria-pressed") !== "true";
  target.setAttribute("aria-pressed", pinned);
  target.textContent = pinned ? "Unpin" : "Pin";
  board.pin(pinned);
  results.pin(pinned);
});
part("progress").querySelector("button").addEventListener("click", () => {
  solver.cancel();
  enter("cancelled", "Cancelled.", stale(), button("Solve", () => solve(true)));
  part("failure").querySelector("button").focus();
});
presets.addEventListener("change", () => open(caseOf(study.name, study.presets[presets.value].inputs)));
part("inputs").addEventListener("submit", (event) => event.preventDefault());
// The skip link would replace the case in the address.
document.querySelector(".skip").addEventListener("click", (event) => {
  event.preventDefault();
  part("main").focus();
});
addEventListener("popstate", loadAddress);
onFileDrop(page, openFile);
onDrag(page, (slider) => slider !== board.slider && lastResult && solver.hold(), release);
holdSlidersStill(part("inputs"), page.querySelector(".outcome"));

// Before the first case, so that the editor hears of its result.
if (study.editor) page.querySelector(".outcome").after((await import(`./plan/${study.editor}.js`)).default(form));

fillDownloads();
loadAddress();
loadPlotly([]).catch((error) => complain("No plots", error));
