// Draws each <figure> from the JSON inside it. Chart.java describes that JSON.
(() => {
  "use strict";

  // Okabe and Ito's palette. Dashes and shapes say the same as colour does.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999"];
  const DASHES = [[], [7, 4], [2, 3], [9, 3, 2, 3]];
  const SHAPES = ["dot", "square", "triangle", "cross", "ring"];
  const MAP_STYLES = [
    { colour: "#0072b2", shape: "dot" },
    { colour: "#e69f00", shape: "triangle" },
    { colour: "#d55e00", shape: "cross" },
    { colour: "#c3c8cd", shape: "dot" },
    { colour: "#000000", shape: "ring" },
  ];
  const FONT = "12px system-ui, sans-serif";
  const px = (length) => length * uPlot.pxRatio;
  const plain = (value) => String(+value.toPrecision(6));
  const time = (ms) => (ms < 1000 ? `${plain(ms)} ms` : `${plain(ms / 1000)} s`);
  const finite = (values) => values.filter((value) => value !== null);
  const extent = (values) => values.reduce(([lo, hi], v) => [Math.min(lo, v), Math.max(hi, v)], [Infinity, -Infinity]);

  function styleOf(chart, i) {
    if (chart.kind === "map") return MAP_STYLES[i];
    const line = { colour: COLOURS[i % COLOURS.length], dash: DASHES[(i + (i >> 3)) % DASHES.length] };
    if (chart.kind === "columns") return { colour: line.colour, shape: "square" };
    return chart.kind === "estimates" ? { ...line, shape: SHAPES[i % SHAPES.length] } : line;
  }

  function stroke(ctx, colour, width, dash, points) {
    Object.assign(ctx, { strokeStyle: colour, lineWidth: px(width) });
    ctx.setLineDash(dash.map(px));
    ctx.beginPath();
    points.forEach(([x, y]) => ctx.lineTo(x, y));
    ctx.stroke();
  }

  function symbol(ctx, { colour, shape }, x, y, r) {
    if (shape === "cross") {
      stroke(ctx, colour, 1.5, [], [[x - r, y - r], [x + r, y + r]]);
      stroke(ctx, colour, 1.5, [], [[x - r, y + r], [x + r, y - r]]);
      return;
    }
    const corners = {
      square: [[-1, -1], [1, -1], [1, 1], [-1, 1]],
      triangle: [[0, -1.3], [1.2, 1], [-1.2, 1]],
      diamond: [[0, -1.3], [1, 0], [0, 1.3], [-1, 0]],
    }[shape];
    Object.assign(ctx, { fillStyle: colour, strokeStyle: colour, lineWidth: px(1) });
    ctx.setLineDash([]);
    ctx.beginPath();
    if (corners) corners.forEach(([dx, dy]) => ctx.lineTo(x + dx * r, y + dy * r));
    else ctx.arc(x, y, r, 0, 2 * Math.PI);
    if (shape === "ring") ctx.stroke();
    else ctx.fill();
  }

  // The span of each axis, from the data and the marks.
  function ranges(chart, aspect) {
    const xs = chart.series.flatMap((s) => s.x).concat(chart.marks.map((mark) => mark.x));
    const ys = chart.series.flatMap((s) => s.y.map((y, i) => (y === null ? null : y + (s.interval?.[i] ?? 0))));
    const [left, right] = extent(xs);
    const [bottom, top] = extent(finite(ys).concat(chart.kind === "map" ? chart.marks.map((mark) => mark.y) : 0));
    const y = [bottom * 1.05, top > 0 ? top * 1.06 : 1];
    if (chart.kind === "distribution") {
      const rising = chart.series.flatMap((s) => s.x.filter((_, i) => s.y[i] > (s.y[i - 1] ?? 0)));
      const [first, last] = extent(rising.concat(chart.marks.map((mark) => mark.x)));
      const decades = first <= last ? [Math.floor(Math.log10(first / 1.1)), Math.ceil(Math.log10(last * 1.1))] : [0, 3];
      return { x: decades.map((decade) => 10 ** decade), y: [0, 104] };
    }
    if (chart.kind === "map") {
      const half = 0.54 * Math.max(top - bottom, (right - left) / aspect, 0.1);
      const around = (middle, reach) => [middle - reach, middle + reach];
      return { x: around((left + right) / 2, half * aspect), y: around((bottom + top) / 2, half) };
    }
    if (chart.kind === "columns") return { x: [-0.5, chart.categories.length - 0.5], y };
    const margin = right > left ? (right - left) * (chart.kind === "lines" ? 0.005 : 0.04) : 1;
    return { x: left <= right ? [left - margin, right + margin] : [0, 1], y };
  }

  function drawSeries(u, chart, series, index) {
    const { ctx } = u;
    const style = styleOf(chart, index);
    const width = 0.7 / chart.series.length;
    const shift = chart.kind === "columns" ? (index + 0.5) * width - 0.35 : 0;
    const at = (x, y) => [u.valToPos(x + shift, "x", true), u.valToPos(y, "y", true)];
    const points = series.x.map((x, i) => [x, series.y[i], series.interval?.[i]]).filter(([, y]) => y !== null);
    if (style.dash) stroke(ctx, style.colour, 1.8, style.dash, points.map(([x, y]) => at(x, y)));
    for (const [x, y, interval] of points) {
      if (chart.kind === "columns") {
        const [[left, top], [right, bottom]] = [at(x - width * 0.46, y), at(x + width * 0.46, 0)];
        ctx.fillStyle = style.colour;
        ctx.fillRect(left, top, right - left, bottom - top);
      } else if (style.shape) {
        symbol(ctx, style, ...at(x, y), px(chart.kind === "map" && chart.crowded ? 1.3 : 3));
      }
      if (interval) {
        const colour = chart.kind === "columns" ? "#000" : style.colour;
        const ends = [at(x, y - interval), at(x, y + interval)];
        stroke(ctx, colour, 1, [], ends);
        ends.forEach(([ex, ey]) => stroke(ctx, colour, 1, [], [[ex - px(4), ey], [ex + px(4), ey]]));
      }
    }
  }

  function drawMark(u, mark, index) {
    const { ctx, bbox } = u;
    const [x, y] = [u.valToPos(mark.x, "x", true), u.valToPos(mark.y, "y", true)];
    if (mark.label) {
      const onLeft = x > bbox.left + bbox.width / 2;
      stroke(ctx, "#000", 1, [3, 3], [[x, bbox.top], [x, bbox.top + bbox.height]]);
      Object.assign(ctx, { fillStyle: "#000", textAlign: onLeft ? "right" : "left", textBaseline: "bottom" });
      ctx.font = FONT.replace("12", px(12));
      ctx.fillText(mark.label, x + px(onLeft ? -6 : 6), bbox.top + bbox.height - px(5 + 15 * index));
    }
    symbol(ctx, { colour: "#000", shape: "diamond" }, x, y, px(5));
  }

  function legend(chart) {
    const box = Object.assign(document.createElement("div"), { className: "legend" });
    chart.series.forEach((series, i) => {
      if (!series.name || !series.x.length) return;
      const canvas = Object.assign(document.createElement("canvas"), { width: px(26), height: px(12) });
      const [ctx, style] = [canvas.getContext("2d"), styleOf(chart, i)];
      if (style.dash) stroke(ctx, style.colour, 1.8, style.dash, [[0, px(6)], [px(26), px(6)]]);
      if (style.shape) symbol(ctx, style, px(13), px(6), px(4));
      box.appendChild(document.createElement("span")).append(canvas, series.name);
    });
    return box;
  }

  function axes(chart) {
    const axis = (label, size) => ({
      label, size, font: FONT, labelFont: FONT, labelSize: 18, grid: { stroke: "#e7eaed", width: 1 },
      values: (u, splits) => splits.map((value) => (value === null ? "" : plain(value))),
    });
    const x = axis(chart.xLabel, 32);
    if (chart.kind === "distribution") {
      const isDecade = (value) => value !== null && Math.abs(Math.log10(value) % 1) < 1e-9;
      Object.assign(x, { filter: (u, splits) => splits, values: (u, splits) => splits.map((v) => (isDecade(v) ? time(v) : "")) });
    } else if (chart.kind === "columns") {
      Object.assign(x, { splits: chart.categories.map((_, i) => i), values: () => chart.categories, grid: { show: false } });
    }
    return [x, axis(chart.yLabel, 56)];
  }

  // uPlot lays out the scales and axes. The series are drawn here, because they do not share their x values.
  function draw(figure) {
    const chart = JSON.parse(figure.querySelector("script").textContent);
    chart.crowded = chart.series.reduce((sum, series) => sum + series.x.length, 0) > 3000;
    figure.className = chart.kind;
    const size = () => ({ width: figure.clientWidth, height: chart.kind === "map" ? figure.clientWidth * 0.8 : 260 });
    const span = () => ranges(chart, (size().width - 74 - 25) / (size().height - 50 - 12));
    const paint = (u) => {
      u.ctx.save();
      u.ctx.beginPath();
      u.ctx.rect(u.bbox.left, u.bbox.top, u.bbox.width, u.bbox.height);
      u.ctx.clip();
      // The longest series first, so that on a map the few are not hidden under the many.
      [...chart.series.entries()]
        .sort(([, a], [, b]) => b.x.length - a.x.length)
        .forEach(([i, series]) => drawSeries(u, chart, series, i));
      chart.marks.forEach((mark, i) => drawMark(u, mark, i));
      u.ctx.restore();
      figure.dataset.drawn = "true";
    };
    const plot = new uPlot({
      ...size(),
      padding: [12, 25, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, distr: chart.kind === "distribution" ? 3 : 1, range: () => span().x }, y: { range: () => span().y } },
      axes: axes(chart),
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: { draw: [paint] },
    }, [span().x, span().y], figure);
    figure.append(legend(chart));
    addEventListener("resize", () => plot.setSize(size()));
  }

  document.querySelectorAll("figure").forEach(draw);
})();
