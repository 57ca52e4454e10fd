// When each plot is drawn, so that what the user looks at never waits for what is out of sight.

const QUIET = 200; // ms since a plot in sight was drawn, after which the others have their turn

const waiting = new Map();
let asked = false;
let lastInSight = 0;

/** Calls back with whether any of the element is on the screen, at first and on each change. */
export function watchSight(element, callback) {
  new IntersectionObserver((entries) => callback(entries.at(-1).isIntersecting)).observe(element);
}

/**
 * Has `draw` called in place of the owner's earlier one. Those wanted "now" are drawn together for the next paint;
 * those wanted "soon" one to a paint; those wanted "later" likewise, once all is quiet.
 */
export function inTurn(owner, when, draw) {
  waiting.set(owner, { when, draw });
  askForFrame();
}

function askForFrame() {
  if (asked || !waiting.size) return;
  asked = true;
  requestAnimationFrame(takeTurns);
}

function takeTurns() {
  const wanted = (when) => [...waiting].filter(([, turn]) => turn.when === when);
  const inSight = [...wanted("now"), ...wanted("soon").slice(0, 1)];
  if (inSight.length) lastInSight = performance.now();
  const due = performance.now() - lastInSight > QUIET ? wanted("later").slice(0, 1) : inSight;
  for (const [owner, turn] of due) {
    waiting.delete(owner);
    turn.draw();
  }
  asked = false;
  askForFrame();
}
