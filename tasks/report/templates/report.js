"use strict";
const figures = JSON.parse(document.getElementById("figures").textContent);
const chartOf = (figure) => document.getElementById(`chart-${figure.id}`);
const strips = [...document.querySelectorAll(".strip")];

function draw(figure) {
  const chart = chartOf(figure), strip = strips.includes(chart), layout = figure.layout;
  for (const axis of [layout.xaxis, layout.yaxis]) {
    Object.assign(axis, { gridcolor: "#e8e8e8", zerolinecolor: "#ccc", showline: true, linecolor: "#999", ticks: "outside" });
    axis.title.standoff = 6;
  }
  layout.yaxis.fixedrange = strip;
  // Equal margins keep the strips in line.
  return plot(chart, figure.data, { margin: { l: 66, r: strip ? 60 : 12, t: 28, b: 42 }, ...layout });
}

function plot(chart, data, layout) {
  return Plotly.newPlot(chart, data, {
    margin: { l: 66, r: 12, t: 28, b: 42 },
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#222" },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", font: { size: 11 } },
    separators: document.documentElement.lang === "fr" ? ",\u202f" : ".,",
    showlegend: true,
    hovermode: "closest",
    ...layout,
  }, { displaylogo: false, modeBarButtons: [["toImage", "resetScale2d"]], doubleClick: "reset", showTips: false });
}

function linkZoom() {
  let busy = false;
  for (const chart of strips) {
    chart.on("plotly_relayout", async () => {
      if (busy) return;
      busy = true;
      const others = strips.filter((other) => other !== chart);
      await Promise.all(others.map((other) => Plotly.relayout(other, { "xaxis.range": [...chart.layout.xaxis.range] })));
      busy = false;
    });
  }
}

function showYear(year) {
  for (const label of document.querySelectorAll(".year")) label.textContent = year;
  for (const figure of figures) {
    figure.data.forEach((trace, index) => trace.years && Plotly.restyle(chartOf(figure), { y: [{ ...trace.years[year] }] }, index));
  }
}

function sortBy(header) {
  const body = header.closest("table").tBodies[0], rows = [...body.rows];
  const sign = header.ariaSort === "ascending" ? -1 : 1, printed = rows.filter((row) => !row.className).length;
  for (const other of header.parentNode.cells) other.ariaSort = null;
  header.ariaSort = sign > 0 ? "ascending" : "descending";
  const words = new Intl.Collator(document.documentElement.lang, { numeric: true });
  rows.sort((first, second) => {
    const [a, b] = [first, second].map((row) => row.cells[header.cellIndex]);
    if (!a.textContent || !b.textContent) return !a.textContent - !b.textContent;
    return sign * (a.dataset.value ? a.dataset.value - b.dataset.value : words.compare(a.textContent, b.textContent));
  });
  rows.forEach((row, index) => { row.className = index < printed ? "" : "screen"; });
  body.append(...rows);
}

for (const header of document.querySelectorAll("th")) header.addEventListener("click", () => sortBy(header));
Promise.all(figures.map(draw)).then(() => {
  linkZoom();
  const selector = document.getElementById("year");
  if (selector) {
    selector.addEventListener("input", () => showYear(selector.value));
    showYear(selector.value);
  }
  document.body.dataset.ready = "true";
});
