// A study's page: joins the form, the solver, the results and the address.
import { Attachments } from "./attachments.js";
import { Board } from "./board.js";
import { addressHasCase, addressOf, caseInAddress, caseOf, looksLikeCase, readCase } from "./case.js";
import { button, chooseFile, debounced, embedded, h, onFileDrop, openDialog } from "./dom.js";
import { downloadItems } from "./downloads.js";
import { Form } from "./form/form.js";
import { holdSlidersStill } from "./form/still.js";
import { loadPlotly } from "./plotly.js";
import { Results } from "./results.js";
import { isPartial, onDrag, pointerIsDown, Solver } from "./solver.js";
import { showSpot } from "./spot.js";
import { chooseUnits } from "./units.js";

/** Each is called once with every plot of curves. */
const PLOT_TOOLS = [(plot) => attachments.serve(plot)];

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
const attachments = new Attachments(study, { board, results, pinButton: part("pin"), openFile, undoable, changed: () => writeAddressSoon() });

const present = () => caseOf(study.name, form.inputs, attachments.held);
/** Other inputs for the same work: the records, the pinned case and the notes stay. */
const withInputs = (inputs) => ({ ...present(), inputs, instant: null });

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
  attachments.answer(inputs, result);
  showOnward(result.onward);
  form.showProblems([]);
  fillDownloads();
  enter("solved");
  if (!newest || isPartial(result)) enter(newest ? "drafted" : "solving");
}

function showOnward(steps) {
  const buttons = () => steps.map((step) => button(`${step.title} →`, () => open(step.study === study.name ? withInputs(step.inputs) : caseOf(step.study, step.inputs))));
  const map = board.plots.find((plot) => plot.figure.spot);
  // Steps that depend on a place also stand under the map on which it is picked.
  if (map) showSpot(map, buttons(), (field, place) => form.set(field, place));
  part("onward").replaceChildren(...buttons());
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
  const held = present();
  // A browser may refuse one change of address, which must not stop the later ones.
  addresses = addresses.then(async () => history[how](null, "", await addressOf(held))).catch(reportError);
}

/** As a new entry in the history, so that Back returns to what the user had entered. */
function undoable(change) {
  writeAddress("replaceState");
  change();
  writeAddress("pushState");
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

function load({ inputs, instant = null, ...attached }, missing = []) {
  writeAddressSoon.cancel();
  form.load(inputs);
  markPreset(true);
  attachments.load(attached, missing);
  board.startOver(instant);
  solve(true);
}

async function open(held) {
  if (held.study === study.name) return undoable(() => load(held));
  writeAddress("replaceState");
  return addresses.then(async () => location.assign(await addressOf(held)));
}

const complain = (title, error) => openDialog(title, h("p", { class: "error banner" }, error.message)).classList.add("narrow");

/** A file without a pinned case leaves the present one, so that two files can be compared. */
async function openFile(file) {
  if (!/\.(json|html?)$/i.test(file.name) && !(await looksLikeCase(file))) return attachments.records.offer(file, board.plots);
  const { pinned } = attachments.held;
  await readCase(file).then(
    (held) => open(held.study === study.name ? { pinned, ...held } : held),
    (error) => complain(`${file.name} cannot be opened`, error),
  );
}

async function loadAddress() {
  const opening = { inputs: study.presets[study.opening].inputs };
  if (!addressHasCase()) return load(opening);
  writeAddressSoon.cancel();
  const { hash } = location;
  try {
    const { held, missing } = await caseInAddress();
    if (location.hash !== hash) return; // Back was pressed again meanwhile.
    if (held.study === study.name) load(held, missing);
    else location.replace(await addressOf(held));
  } catch (error) {
    if (!lastResult) load(opening);
    complain("The case in this link cannot be opened", error);
  }
}

function fillDownloads() {
  const tables = Object.keys(lastResult?.tables ?? {});
  if (part("downloads").dataset.tables === String(tables)) return;
  part("downloads").dataset.tables = tables;
  const parts = { inputs: () => form.inputs, held: present, tables: () => tables, plots: () => board.plots };
  part("downloads").replaceChildren(...downloadItems(study, parts));
}

const on = (id, action) => part(id).addEventListener("click", action);
on("units", chooseUnits);
on("equations", () => openDialog(`${study.title}: method and equations`, part("method").content.cloneNode(true)));
on("open", () => chooseFile(openFile));
on("sweep", async () => {
  const { openSweep } = await import("./sweep/dialog.js");
  openSweep(study, form.inputs, (inputs) => open(withInputs(inputs)));
});
part("progress").querySelector("button").addEventListener("click", () => {
  solver.cancel();
  enter("cancelled", "Cancelled.", stale(), button("Solve", () => solve(true)));
  part("failure").querySelector("button").focus();
});
presets.addEventListener("change", () => open(withInputs(study.presets[presets.value].inputs)));
part("inputs").addEventListener("submit", (event) => event.preventDefault());
// The skip link would replace the case in the address.
document.querySelector(".skip").addEventListener("click", (event) => {
  event.preventDefault();
  part("main").focus();
});
part("timeline").addEventListener("moved", () => attachments.moved());
part("warnings").after(attachments.notices);
part("preset-note").after(attachments.editor);
addEventListener("popstate", loadAddress);
onFileDrop(page, openFile);
onDrag(page, (slider) => slider !== board.slider && lastResult && solver.hold(), release);
holdSlidersStill(part("inputs"), page.querySelector(".outcome"));

// Before the first case, so that the editor hears of its result.
if (study.editor) page.querySelector(".outcome").after((await import(`./plan/${study.editor}.js`)).default(form));

fillDownloads();
loadAddress();
loadPlotly([]).catch((error) => complain("No plots", error));
