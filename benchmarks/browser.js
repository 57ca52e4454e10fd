// Runs in the page before its own scripts. It reads only what Plotly has put on the screen, so it serves any commit.
{
  const watch = (window.watch = { firstPlot: null, redraws: [] });
  let lastInput = 0;
  let lastAsked = 0;
  /** When the hand made the inputs of the newest answer that the page has read, and of the newest it has drawn. */
  let answered = 0;
  let drawn = 0;
  addEventListener("input", (event) => (lastInput = event.timeStamp), true);

  const { fetch } = window;
  window.fetch = async (...given) => {
    const input = (lastAsked = lastInput);
    const response = await fetch(...given);
    const json = response.json.bind(response);
    response.json = () => json().finally(() => (answered = input));
    return response;
  };
  const { parse } = JSON;
  JSON.parse = (...given) => {
    const line = parse(...given);
    if (line?.result) answered = lastAsked;
    return line;
  };

  const curvesOf = (key) => {
    const marks = [...document.querySelectorAll(`[data-key="${key}"] :is(.js-line, .js-fill, .xtick, .ytick)`)];
    return marks.map((mark) => mark.getAttribute("d") ?? mark.textContent).join();
  };
  const afterEachPaint = (look) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => look() && requestAnimationFrame(() => port2.postMessage(0));
    requestAnimationFrame(() => port2.postMessage(0));
  };

  let plotted = false;
  afterEachPaint(() => {
    if (plotted) watch.firstPlot = performance.now();
    return !watch.firstPlot;
  });
  // A resize observer runs after a frame's drawing and before its paint.
  const pulse = new ResizeObserver(() => (plotted = Boolean(document.querySelector(".figure .js-line"))));
  const beat = () => {
    pulse.disconnect();
    if (plotted) return;
    pulse.observe(document.documentElement);
    requestAnimationFrame(beat);
  };
  requestAnimationFrame(beat);

  /** A redraw is a paint at which every one of the plots `keys` shows new curves, from a new answer. */
  watch.follow = (keys) => {
    let before = { curves: keys.map(curvesOf), drawn };
    const last = document.querySelector(`[data-key="${keys.at(-1)}"] .plot`);
    new MutationObserver(() => (drawn = answered)).observe(last, { subtree: true, attributeFilter: ["d"] });
    afterEachPaint(() => {
      if (drawn === before.drawn) return true;
      const curves = keys.map(curvesOf);
      if (curves.some((each, index) => each === before.curves[index])) return true;
      before = { curves, drawn };
      watch.redraws.push({ at: performance.now(), delay: performance.now() - drawn });
      return true;
    });
  };
}
