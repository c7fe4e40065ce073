// Draws each .chart from the figure in the JSON script inside it.
"use strict";

// Plotly's own words, and the months on a date axis. Numbers keep their decimal point, as in the tables.
function localeOf(box) {
  const months = (month) => Array.from({length: 12}, (_, index) =>
    new Date(2000, index).toLocaleDateString(document.documentElement.lang, {month}));
  return {
    format: {months: months("long"), shortMonths: months("short"), dayMonth: "%-d %b", dayMonthYear: "%-d %b %Y"},
    dictionary: {
      "Download plot as a PNG": box.dataset.download,
      "Reset axes": box.dataset.reset,
      "Double-click to zoom back out": box.dataset.zoomOut,
    },
  };
}

function drawCharts() {
  for (const box of document.querySelectorAll(".chart[data-name]")) {
    const source = box.querySelector('script[type="application/json"]');
    if (!source) continue;
    const figure = JSON.parse(source.textContent);
    source.remove();
    // On a narrow screen the chart scrolls sideways, rather than overprint its labels.
    const columns = figure.layout.xaxis?.tickvals?.length ?? 0;
    const perColumn = figure.data[0]?.type === "heatmap" && columns <= 16 ? 44 : 15;
    box.style.minWidth = `${Math.min(columns, 60) * perColumn + (perColumn > 15 ? 160 : 80)}px`;
    box.style.height = `${figure.layout.height}px`;
    Plotly.newPlot(box, figure.data, figure.layout, {
      responsive: true,
      locale: "page",
      locales: {page: localeOf(box)},
      displaylogo: false,
      displayModeBar: true,
      showSendToCloud: false,
      modeBarButtons: [["toImage", "zoom2d", "resetScale2d"]],
      toImageButtonOptions: {filename: box.dataset.name, scale: 2},
    });
  }
  markScrollingBoxes();
}

document.addEventListener("htmx:beforeCleanupElement", (event) => {
  if (event.target.classList?.contains("chart")) Plotly.purge(event.target);
});
document.addEventListener("htmx:afterSettle", drawCharts);
drawCharts();
