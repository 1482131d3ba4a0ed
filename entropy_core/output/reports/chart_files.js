// Gives every Plotly chart on the page two buttons, which save it as SVG and as PNG.
// Plotly's own toolbar offers one format only, and is hidden until the pointer is over it.
(() => {
  if (window.hasChartFiles) return;
  window.hasChartFiles = true;

  const style = document.createElement("style");
  style.textContent = `
    .chart-files { position: absolute; right: 0; bottom: -0.5rem; z-index: 5; display: flex }
    .chart-files button { font: inherit; font-size: 0.75rem; color: inherit; background: none;
      border: 0; padding: 0.2rem 0.3rem; opacity: 0.75; cursor: pointer; text-decoration: underline }
    .chart-files button:hover, .chart-files button:focus-visible { opacity: 1; outline: 1px solid }
    @media print { .chart-files { display: none } }`;
  document.head.append(style);

  const save = (chart, format) => {
    const title = chart.layout.meta?.title ?? "chart";
    const filename = title.toLowerCase().match(/[a-z0-9]+/g).join("-");
    // The same size on any screen, and with the title that a tab may stand in for.
    const layout = { ...chart.layout, title: { ...chart.layout.title, text: title, x: 0.015 } };
    layout.margin = { ...layout.margin, t: Math.max(layout.margin.t, 62) };
    if (chart.closest(".live")) layout.paper_bgcolor = "white"; // on the page these are clear
    const size = { width: 800, height: chart.offsetHeight + 100, scale: format === "png" ? 2 : 1 };
    Plotly.downloadImage({ data: chart.data, layout }, { format, filename, ...size });
  };

  const addButtons = () => {
    for (const chart of document.getElementsByClassName("js-plotly-plot")) {
      const frame = chart.parentElement;
      if (frame.querySelector(":scope > .chart-files")) continue;
      const buttons = document.createElement("div");
      buttons.className = "chart-files";
      for (const format of ["svg", "png"]) {
        const button = buttons.appendChild(document.createElement("button"));
        button.textContent = format.toUpperCase();
        button.ariaLabel = button.title = `Save this chart as ${button.textContent}`;
        button.onclick = () => save(frame.querySelector(".js-plotly-plot"), format);
      }
      frame.style.position = "relative";
      frame.append(buttons);
    }
  };
  addButtons();
  setInterval(addButtons, 400); // cheaper than watching every change that a redraw makes
})();
