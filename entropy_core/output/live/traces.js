// The points of every moving trace by its name, and the range of every moving axis, looked up at
// one word length and censoring time. A length of 0 is automatic. Nothing is estimated here.
function liveTraces(grid, length, step) {
  const SIDES = { forward: "forward", reverse: "reversed" };
  const traces = {}, used = {}, middles = {};
  const lengths = grid.forward.words.map((_, each) => each).slice(1);
  const along = (value) => [lengths, lengths.map(value)];
  // Where very few words were found an estimate can be wild, and is drawn only if it is asked for.
  const isDrawn = (side, each) => each === length || grid[side].found[each][step] >= grid.faintest * grid[side].words[each];
  const isWeak = (side, each) => grid[side].weak[each][step];

  // An axis keeps its usual range where it can, and else grows in whole steps, so it seldom moves.
  const holding = ([low, high], values, room = 0.03) => {
    const finite = values.filter(Number.isFinite), notch = (high - low) / 8;
    const [least, most] = [Math.min(...finite), Math.max(...finite)];
    const notches = (beyond) => (beyond > 0 ? Math.ceil((beyond + room * (most - least)) / notch) : 0);
    return [low - notch * notches(low - least), high + notch * notches(most - high)];
  };

  function bars(side) {
    const { found, words } = grid[side], at = used[side];
    const edge = (each) => (each < 0 ? -0.3 : grid.logs[each]) / at;
    const share = (each) => (found[at][each] ?? 0) / (words[at] || 1);
    // The outermost words are too few to be seen, and would only squeeze the rest.
    const shown = [...Array(step + 1).keys()].filter((each) => share(each) > 0.004 * share(step) && share(each - 1) < 1);
    const heights = shown.map((each) => (share(each) - share(each - 1)) / (edge(each) - edge(each - 1)));
    const x = shown.flatMap((each) => [edge(each - 1), edge(each)]);
    return x.length ? [[x[0], ...x, x.at(-1)], [0, ...heights.flatMap((each) => [each, each]), 0]] : [[], []];
  }

  const across = [], censored = {}, limits = {};
  for (const side in SIDES) {
    const { value, found, words, optimum } = grid[side], at = (used[side] = length || optimum[step]);
    [middles[side], limits[side]] = [value[at][step], grid.logs[step] / at];
    censored[side] = words[at] ? 1 - found[at][step] / words[at] : 0;
    traces[`${side} bars`] = bars(side);
    across.push(...traces[`${side} bars`][0], middles[side], ...(censored[side] ? [limits[side], 1.15 * limits[side]] : []));
    traces[`${side} weak`] = along((each) => (isDrawn(side, each) ? value[each][step] : null));
    traces[`${side} firm`] = along((each) => (isWeak(side, each) ? null : value[each][step]));
    traces[`${side} ring`] = middles[side] === null ? [[], []] : [[at], [middles[side]]];
  }
  const [start, end] = holding(grid.spans.values, across), heights = [];
  for (const side in SIDES) {
    // The block's area is the censored share, on the same scale as the bars.
    const limit = limits[side], block = censored[side] / (end - limit), spread = grid[side].sigma[used[side]][step];
    traces[`${side} censored`] = censored[side] ? [[limit, limit, end, end], [0, block, block, 0]] : [[], []];
    const places = Array.from({ length: spread ? 57 : 0 }, (_, at) => middles[side] + (at / 8 - 3.5) * spread);
    const x = places.filter((each) => start <= each && each <= end);
    const density = (each) => Math.exp(-(((each - middles[side]) / spread) ** 2) / 2) / (spread * Math.sqrt(2 * Math.PI));
    traces[`${side} bell`] = [x, x.map(density)];
    heights.push(...["bars", "censored", "bell"].flatMap((each) => traces[`${side} ${each}`][1]));
  }
  const [, top] = holding(grid.spans.density, heights.map((each) => 1.2 * each));
  for (const side in SIDES) {
    const limit = limits[side], about = `${SIDES[side]}, ℓ = ${used[side]}: ${Math.round(100 * censored[side])}% censored`;
    traces[`${side} limit`] = start <= limit && limit <= end ? [[limit, limit], [0, 0.85 * top]] : [[], []];
    traces[`${side} label`] = [[start], [0.92 * top], [about]];
  }

  const rates = holding(grid.spans.entropy, [...Object.values(middles), ...traces["forward weak"][1], ...traces["reverse weak"][1]]);
  const inRange = (each) => (rates[0] <= each && each <= rates[1] ? each : null);
  const finely = Array.from({ length: 8 * lengths.length - 7 }, (_, at) => 1 + at / 8);
  traces.limits = [finely, finely.map((each) => inRange(grid.logs[step] / each))];
  // ê_p is the height between the two rings. It is marked to their right, where there is room.
  const { forward, reverse } = middles, hasGap = forward !== null && reverse !== null;
  const beside = Math.max(used.forward, used.reverse) + 0.03 * lengths.length + 0.25;
  traces["gap guides"] = hasGap ? [[used.forward, beside, null, used.reverse, beside], [forward, forward, null, reverse, reverse]] : [[], []];
  traces.gap = hasGap ? [[beside, beside], [forward, reverse]] : [[], []];
  traces["gap label"] = hasGap ? [[beside], [(forward + reverse) / 2], [" ê<sub>p</sub>"]] : [[], []];

  const { value } = grid.production, now = value[length][step];
  const isFirm = (each) => !isWeak("forward", each) && !isWeak("reverse", each);
  traces["production weak"] = along((each) => (isDrawn("forward", each) && isDrawn("reverse", each) ? value[each][step] : null));
  traces["production firm"] = along((each) => (isFirm(each) ? value[each][step] : null));
  // With a length for each direction, ê_p is no point of this curve, so it is a level instead.
  const isCommon = used.forward === used.reverse, hasValue = now !== null;
  traces["production ring"] = hasValue && isCommon ? [[used.forward], [now]] : [[], []];
  traces["production level"] = hasValue && !isCommon ? [[1, lengths.length], [now, now]] : [[], []];

  const ranges = {
    histograms: { xaxis: [start, end], yaxis: [0, top], yaxis2: [0, top] },
    entropy: { yaxis: rates },
    production: { yaxis: holding(grid.spans.production, [now, ...traces["production weak"][1]]) },
  };
  return { traces, ranges, used };
}
