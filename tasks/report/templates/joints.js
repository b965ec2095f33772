"use strict";
const joints = JSON.parse(document.getElementById("joint-data").textContent);
const jointChoice = document.getElementById("joint-choice");

function showJoint() {
  const dig = joints.digs[jointChoice.selectedIndex], [from, to] = dig.span, labels = joints.labels;
  const traces = joints.runs.flatMap((run) => {
    const rows = run.x.flatMap((x, row) => (x >= from && x <= to ? [row] : []));
    const pick = (values) => rows.map((row) => values[row]);
    const common = {
      type: "scatter", mode: "markers", name: run.name, legendgroup: run.name, x: pick(run.x),
      customdata: rows.map((row) => [run.depth[row], run.row[row]]),
      hovertemplate: `%{x:,.2f} · %{customdata[0]} %<br>${labels.row} %{customdata[1]}`,
    };
    const marker = { color: run.colour, symbol: run.symbol, opacity: 0.75 };
    return [
      { ...common, y: pick(run.hour), showlegend: false, marker: { ...marker, size: pick(run.depth).map((depth) => 4 + depth / 5) } },
      { ...common, y: pick(run.depth), yaxis: "y2", marker: { ...marker, size: 7 } },
    ];
  });
  const upright = { xref: "x", yref: "paper", y0: 0, y1: 1, layer: "below" };
  const welds = joints.welds.filter((x) => x >= from && x <= to);
  const lines = { gridcolor: "#e8e8e8", showline: true, linecolor: "#999", ticks: "outside", zeroline: false };
  return plot(document.getElementById("chart-joint"), traces, {
    height: 440,
    xaxis: { ...lines, title: { text: labels.x }, range: dig.span, anchor: "y2", tickformat: ",.1f" },
    yaxis: { ...lines, title: { text: labels.hour }, range: [12.5, -0.5], domain: [0.53, 1], tickvals: [0, 3, 6, 9, 12], ticktext: ["12:00", "3:00", "6:00", "9:00", "12:00"] },
    yaxis2: { ...lines, title: { text: labels.depth }, range: [0, 103], domain: [0, 0.47] },
    shapes: [
      { ...upright, type: "rect", x0: dig.ends[0], x1: dig.ends[1], fillcolor: "#fdf0d5", line: { width: 0 } },
      ...welds.map((x) => ({ ...upright, type: "line", x0: x, x1: x, line: { color: "#222", width: 1.5 } })),
    ],
  });
}

jointChoice.addEventListener("change", showJoint);
// A dig's name in any table leads to its joint.
const viewed = new Set(joints.digs.map((dig) => dig.id));
for (const cell of document.querySelectorAll(":is(#first-digs, #digs, #provisional) td")) {
  const name = cell.textContent;
  if (!viewed.has(name)) continue;
  const link = Object.assign(document.createElement("a"), { href: "#joint", textContent: name });
  link.addEventListener("click", () => { jointChoice.value = name; showJoint(); });
  cell.replaceChildren(link);
}
showJoint();
