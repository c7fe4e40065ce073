// Draws each .chart from the figure in the JSON script inside it.
"use strict";

function drawCharts() {
  for (const box of document.querySelectorAll(".chart[data-name]")) {
    const source = box.querySelector('script[type="application/json"]');
    if (!source) continue;
    const figure = JSON.parse(source.textContent);
    source.remove();
    Plotly.newPlot(box, figure.data, figure.layout, {
      responsive: true,
      displaylogo: false,
      displayModeBar: true,
      showSendToCloud: false,
      modeBarButtons: [["toImage", "zoom2d", "resetScale2d"]],
      toImageButtonOptions: {filename: box.dataset.name, scale: 2},
    });
  }
}

document.addEventListener("htmx:beforeCleanupElement", (event) => {
  if (event.target.classList?.contains("chart")) Plotly.purge(event.target);
});
document.addEventListener("htmx:afterSettle", drawCharts);
drawCharts();
