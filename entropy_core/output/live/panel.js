// Wires the sliders to the charts. Returns the function that takes each new set of data.
// `send`, where there is a server, gets the moves that it has not answered yet.
function livePanel(root, send) {
  const all = (kind) =>
    Object.fromEntries([...root.querySelectorAll(`[data-${kind}]`)].map((each) => [each.dataset[kind], each]));
  const [sliders, numbers, texts, charts] = ["slider", "number", "text", "chart"].map(all);
  const config = { displayModeBar: false, responsive: true };
  const instantly = { transition: { duration: 0 }, frame: { duration: 0, redraw: false } };
  const grouped = (number) => number.toLocaleString("en-US");
  const grids = (window.liveGrids ??= {}); // they outlast a panel that is mounted anew
  let data, waiting, serial, timer, frame;
  let moves = {}, isHeld = false, isUnsent = false;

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

  function showChart(name, points, hasErrors) {
    if (charts[name].ariaBusy === "true") return; // it is drawn again when it is done
    const { traces, layout } = data.charts[name];
    const filled = traces.map((trace) => {
      const isWithheld = trace.meta?.endsWith("errors") && !hasErrors;
      const [x, y] = isWithheld ? [[], []] : (points[trace.meta] ?? [trace.x, trace.y]);
      // An animation cannot empty a trace or fill an empty one, so it waits out of sight.
      return x.length ? { ...trace, x, y } : { ...trace, x: [-9, -8], y: [0, 0] };
    });
    // As text, to tell what changed, and for copies that Plotly may alter.
    const chart = charts[name], before = chart.drawn;
    const now = (chart.drawn = [layout, ...filled].map((each) => JSON.stringify(each)));
    const [ownLayout, ...own] = now.map((each) => JSON.parse(each));
    const changed = [...own.keys()].filter((at) => now[at + 1] !== before?.[at + 1]);
    if (now[0] !== before?.[0] || now.length !== before.length || changed.some((at) => !own[at].meta)) {
      Plotly.react(chart, own, ownLayout, config);
    } else if (changed.length) {
      // An instant animation moves these traces alone, where `react` would lay out the axes again.
      const moved = { data: changed.map((at) => ({ x: own[at].x, y: own[at].y })), traces: changed };
      chart.ariaBusy = "true";
      Plotly.animate(chart, moved, instantly).finally(() => ((chart.ariaBusy = "false"), draw()));
    }
  }

  function draw() {
    const { grid, settings } = data, now = { ...settings, ...moves };
    const length = Math.min(now.length ?? 0, grid.forward.words.length - 1);
    const step = grid.times.findLastIndex((each) => each <= (now.censor_time ?? Infinity));
    const points = liveTraces(grid, length, step);
    const hasErrors = now.censor_time === settings.censor_time;
    const isAhead = !hasErrors || now.length !== settings.length;
    root.classList.toggle("is-ahead", isAhead);
    root.classList.toggle("is-searching", now.samples !== settings.samples);

    const [forward, reverse] = [points.forward.used, points.reverse.used];
    showSlider("length", forward, forward === reverse ? `${forward}` : `${forward}, reversed ${reverse}`, !length);
    showSlider("samples", now.samples, `${grouped(now.samples)} words`, false);
    showSlider("censor_time", grid.times[step], grouped(grid.times[step]), !now.censor_time);
    for (const [name, place] of Object.entries(numbers)) {
      place.textContent = isAhead ? grid[name].text[length][step] : data.numbers[name];
    }
    for (const [side, title] of [["forward", "forward"], ["reverse", "reversed"]]) {
      const { used, censored } = points[side];
      texts[side].textContent = `${title}, ℓ = ${used}: ${Math.round(100 * censored)}% censored`;
    }
    if (window.Plotly) for (const name in charts) showChart(name, points, hasErrors);
    else if (root.isConnected) setTimeout(draw, 30); // it is still loading
  }

  function take(fresh) {
    // A grid comes as text, and only if it is not the one that the last move named.
    if (typeof fresh.grid === "string") grids[fresh.gridName] ??= JSON.parse(fresh.grid);
    fresh = { ...fresh, grid: grids[fresh.gridName] };
    if (isHeld || isUnsent) return void (waiting = fresh);
    [data, waiting] = [fresh, undefined];
    if (send && fresh.serial === serial) moves = {};
    [texts.unit.textContent, texts.exact.textContent] = [data.unit, data.exact];
    for (const name of ["entropy", "production"]) {
      const hasExact = data.charts[name].traces.some((trace) => trace.name === "exact");
      charts[name].closest("figure").querySelector("em").hidden = !hasExact;
    }
    for (const name in sliders) sliders[name].hidden = Boolean(data.only) && name !== data.only;
    root.querySelector(".why").innerHTML = data.why;
    draw();
  }

  function move(name, value) {
    moves[name] = name === "censor_time" && value === data.grid.times.at(-1) ? null : value;
    isUnsent = true;
    clearTimeout(timer);
    if (!isHeld) timer = setTimeout(release, 300); // keys come in runs, so they are sent after a pause
    frame ??= requestAnimationFrame(() => ((frame = undefined), draw()));
  }

  function release() {
    clearTimeout(timer);
    if (isUnsent) send?.({ ...moves, grid: data.gridName, serial: (serial = Math.max(Date.now(), (serial ?? 0) + 1)) });
    isHeld = isUnsent = false;
    if (waiting) take(waiting);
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
  return take;
}
