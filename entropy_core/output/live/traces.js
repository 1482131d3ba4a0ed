// The points of every moving trace, by its name, looked up at one word length and censoring time.
// A length of 0 is automatic. Nothing is estimated here.
function liveTraces(grid, length, step) {
  const traces = {};
  const lengths = grid.forward.words.map((_, each) => each).slice(1);
  const [, end] = grid.spans.values;
  const along = (value) => [lengths, lengths.map(value)];
  const isWeak = (side, each) => grid[side].weak[each][step];

  for (const side of ["forward", "reverse"]) {
    const { value, sigma, found, words, optimum } = grid[side];
    const used = length || optimum[step];
    const [middle, spread] = [value[used][step], sigma[used][step]];
    const edge = (at) => (at < 0 ? -0.3 : grid.logs[at]) / used;
    const limit = edge(step);

    const [x, y] = (traces[`${side} bars`] = [[edge(-1)], [0]]);
    for (let at = 0; at <= step; at++) {
      const share = (found[used][at] - (found[used][at - 1] ?? 0)) / (words[used] || 1);
      const height = share / (edge(at) - edge(at - 1));
      x.push(edge(at - 1), edge(at));
      y.push(height, height);
    }
    x.push(limit);
    y.push(0);

    // The block's area is the censored share, on the same scale as the bars.
    const censored = words[used] ? 1 - found[used][step] / words[used] : 0;
    const block = limit < end ? censored / (end - limit) : 0;
    traces[`${side} censored`] = [[limit, limit, end, end], [0, block, block, 0]];
    traces[`${side} limit`] = [[limit, limit], grid.spans.density];
    const places = spread ? Array.from({ length: 57 }, (_, at) => at / 8 - 3.5) : [];
    traces[`${side} bell`] = [
      places.map((z) => middle + z * spread),
      places.map((z) => Math.exp((-z * z) / 2) / (spread * Math.sqrt(2 * Math.PI))),
    ];
    traces[side] = { used, censored };

    traces[`${side} weak`] = along((each) => value[each][step]);
    traces[`${side} firm`] = along((each) => (isWeak(side, each) ? null : value[each][step]));
    traces[`${side} ring`] = [[used], [middle]];
  }

  const { value } = grid.production;
  const isFirm = (each) => !isWeak("forward", each) && !isWeak("reverse", each);
  traces["production weak"] = along((each) => value[each][step]);
  traces["production firm"] = along((each) => (isFirm(each) ? value[each][step] : null));
  // With a length for each direction, the ring stands between the two.
  const between = (traces.forward.used + traces.reverse.used) / 2;
  traces["production ring"] = [[between], [value[length][step]]];
  traces.limits = along((each) => grid.logs[step] / each);
  return traces;
}
