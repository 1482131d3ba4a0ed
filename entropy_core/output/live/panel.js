// Wires the sliders to the charts. Returns the function that takes each new set of data.
// `send`, where there is a server, gets the moves that it has not answered yet.
function livePanel(root, send) {
  const all = (kind) =>
    Object.fromEntries([...root.querySelectorAll(`[data-${kind}]`)].map((each) => [each.dataset[kind], each]));
  const [sliders, numbers, texts, charts] = ["slider", "number", "text", "chart"].map(all);
  const config = { displayModeBar: false };
  const instantly = { transition: { duration: 0 }, frame: { duration: 0, redraw: false } };
  const grouped = (number) => number.toLocaleString("en-US");
  const grids = (window.liveGrids ??= {}); // they outlast a panel that is mounted anew
  let data, waiting, serial, timer, later, frame;
  let moves = {}, isHeld = false, isUnsent = false;

  const isPresenting = () => ({ ...data.settings, ...moves }).view === "present";
  const stepsOf = (name) =>
    name === "samples" ? data.sizes
    : name === "length" ? data.grid.forward.words.map((_, each) => each).slice(1)
    : data.grid.times;

  function showSlider(name, value, text, isAutomatic) {
    const [input, output, button] = ["input", "output", "button"].map((each) => sliders[name].querySelector(each));
    const steps = stepsOf(name);
    Object.assign(input, { min: 1, max: steps.length, disabled: steps.length < 2 });
    input.value = steps.findLastIndex((each) => each <= value) + 1;
    input.setAttribute("aria-valuetext", isAutomatic ? `automatic, ${text}` : text);
    output.textContent = text;
    button?.setAttribute("aria-pressed", isAutomatic);
  }

  // Plotly's subscripts are 70% of their text, so what may hold one is the largest.
  function enlarged(layout, traces) {
    const grown = structuredClone(layout);
    for (const name in grown) {
      if (name.includes("axis")) Object.assign(grown[name], { tickfont: { size: 20 }, nticks: 6 }).title.font = { size: 22 };
    }
    Object.assign(grown, { hoverlabel: { font: { size: 26 } } }).title.font = { size: 24 };
    grown.legend.font = { size: 26 };
    grown.margin = { ...layout.margin, t: 80, b: 66, l: 1.4 * layout.margin.l };
    const sized = (trace) => ({ ...trace.textfont, size: trace.meta === "gap label" ? 28 : 20 });
    return [grown, traces.map((trace) => ({ ...trace, textfont: sized(trace) }))];
  }

  function showChart(name, looked, step, hasErrors) {
    const chart = charts[name], spec = data.charts[name];
    chart.parentElement.hidden = !spec;
    if (!spec || chart.ariaBusy === "true") return; // it is drawn again when it is done
    let layout = structuredClone(spec.layout);
    if (!layout.meta.isStill) for (const [axis, range] of Object.entries(looked.ranges[name])) layout[axis].range = range;
    const [low, high] = layout.yaxis.range;
    let filled = spec.traces.map((trace) => {
      let [x, y, text] = looked.traces[trace.meta] ?? [trace.x, trace.y];
      if (trace.meta === "at the censoring time") [x, y] = [[x[step]], [y[step]]];
      if (trace.meta?.endsWith("errors")) [x, y] = hasErrors ? [x, y.map((each) => Math.min(Math.max(each, low), high))] : [[], []];
      // An animation cannot empty a trace or fill an empty one, so that counts as a change of layout.
      return x.length ? { ...trace, x, y, text } : { ...trace, x: [1], y: [null], text: [""], showlegend: false };
    });
    if (isPresenting()) [layout, filled] = enlarged(layout, filled);
    // As text, to tell what changed, and for copies that Plotly may alter.
    const before = chart.drawn, blank = (trace) => trace.y.every((each) => each === null);
    const now = (chart.drawn = [[layout, filled.map(blank), chart.clientWidth, chart.clientHeight], ...filled].map((each) => JSON.stringify(each)));
    const [[ownLayout], ...own] = now.map((each) => JSON.parse(each));
    const changed = [...own.keys()].filter((at) => now[at + 1] !== before?.[at + 1]);
    if (now[0] !== before?.[0] || changed.some((at) => !own[at].meta)) {
      Plotly.react(chart, own, { ...ownLayout, width: chart.clientWidth || undefined, height: chart.clientHeight || undefined }, config);
    } else if (changed.length) {
      // An instant animation moves these traces alone, where `react` would lay out the axes again.
      const moved = { data: changed.map((at) => ({ x: own[at].x, y: own[at].y, text: own[at].text })), traces: changed };
      chart.ariaBusy = "true";
      Plotly.animate(chart, moved, instantly).finally(() => ((chart.ariaBusy = "false"), draw()));
    }
  }

  function draw() {
    const { grid, settings } = data, now = { ...settings, ...moves };
    const length = Math.min(now.length ?? 0, grid.forward.words.length - 1);
    const step = grid.times.findLastIndex((each) => each <= (now.censor_time ?? Infinity));
    const looked = liveTraces(grid, length, step);
    const hasErrors = now.censor_time === settings.censor_time;
    const isAhead = !hasErrors || now.length !== settings.length;
    root.classList.toggle("is-presenting", isPresenting());
    root.classList.toggle("is-searching", now.samples !== settings.samples);

    const [forward, reverse] = [looked.used.forward, looked.used.reverse];
    showSlider("length", forward, forward === reverse ? `${forward}` : `${forward}, reversed ${reverse}`, !length);
    showSlider("samples", now.samples, grouped(now.samples), false);
    showSlider("censor_time", grid.times[step], grouped(grid.times[step]), !now.censor_time);
    for (const [name, place] of Object.entries(numbers)) {
      place.textContent = isAhead ? grid[name].text[length][step] : data.numbers[name];
    }
    if (!window.Plotly) return void (root.isConnected && setTimeout(draw, 30)); // it is still loading

    // Charts that are out of view wait until the others are painted, and the sliders are at rest.
    const inView = Object.keys(charts).filter((name) => isInView(charts[name]));
    const show = (name) => showChart(name, looked, step, hasErrors);
    inView.forEach(show);
    clearTimeout(later);
    if (!isHeld && !isUnsent) later = setTimeout(() => Object.keys(charts).forEach(show), 40);
  }

  function isInView(chart) {
    const { top, bottom, height } = chart.getBoundingClientRect();
    return top + height / 4 < innerHeight && bottom - height / 4 > 0;
  }

  function drawSoon() {
    frame ??= requestAnimationFrame(() => ((frame = undefined), draw()));
  }

  function take(fresh) {
    // A grid comes as text, and only if it is not the one that the last move named.
    if (typeof fresh.grid === "string") grids[fresh.gridName] ??= JSON.parse(fresh.grid);
    fresh = { ...fresh, grid: grids[fresh.gridName] };
    if (isHeld || isUnsent) return void (waiting = fresh);
    [data, waiting] = [fresh, undefined];
    if (send && fresh.serial === serial) moves = {};
    [texts.title.textContent, texts.line.textContent] = [data.title, data.line];
    for (const name in sliders) sliders[name].hidden = Boolean(data.only) && name !== data.only;
    root.querySelector(".why").innerHTML = data.why;
    draw();
  }

  function move(name, value) {
    moves[name] = name === "censor_time" && value === data.grid.times.at(-1) ? null : value;
    isUnsent = true;
    clearTimeout(timer);
    if (!isHeld) timer = setTimeout(release, 300); // keys come in runs, so they are sent after a pause
    drawSoon();
  }

  function release() {
    clearTimeout(timer);
    if (isUnsent) send?.({ ...moves, grid: data.gridName, serial: (serial = Math.max(Date.now(), (serial ?? 0) + 1)) });
    isHeld = isUnsent = false;
    if (waiting) take(waiting);
    else if (!send) drawSoon();
  }

  for (const [name, slider] of Object.entries(sliders)) {
    const [input, button] = [slider.querySelector("input"), slider.querySelector("button")];
    const shown = () => stepsOf(name)[input.value - 1];
    input.oninput = () => move(name, shown());
    input.onpointerdown = () => {
      isHeld = true;
      const ended = new AbortController();
      for (const kind of ["pointerup", "pointercancel", "blur"]) {
        addEventListener(kind, () => (ended.abort(), release()), { signal: ended.signal });
      }
    };
    // Automatic is the last censoring time, so leaving it takes a step down.
    const fixed = () => (name === "length" ? shown() : data.grid.times.at(-2));
    if (button) button.onclick = () => (move(name, button.ariaPressed === "true" ? fixed() : null), release());
  }

  function present(view) {
    move("view", view);
    release();
    requestAnimationFrame(() => sliders.length.querySelector("input").focus({ preventScroll: true }));
  }
  root.querySelector("[data-leave]").onclick = () => present("");
  const listening = new AbortController();
  const listen = (kind, hear) =>
    document.addEventListener(kind, (event) => (root.isConnected ? hear(event) : listening.abort()), { signal: listening.signal });
  listen("click", ({ target }) => target.closest?.("[data-present]") && present("present"));
  // In front of a class the keys must work wherever the last click left the focus.
  listen("keydown", (event) => {
    if (!isPresenting()) return;
    if (event.key === "Escape") return present("");
    const inputs = ["length", "censor_time", "samples"].map((name) => sliders[name].querySelector("input")).filter((each) => !each.disabled);
    const at = inputs.indexOf(document.activeElement), turn = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!turn && !step) return;
    event.preventDefault();
    const input = inputs.at(at < 0 ? 0 : (at + (turn ?? 0)) % inputs.length);
    input.focus();
    if (step) (input.stepUp(step), input.oninput());
  });
  const resized = new ResizeObserver(() => data && drawSoon());
  for (const name in charts) resized.observe(charts[name]);
  return take;
}
