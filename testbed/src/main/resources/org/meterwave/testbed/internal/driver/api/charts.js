// Running charts. The API gives running totals, so rates are the differences between two readings.

import {colour} from "./map.js";

const SAMPLES = 180;
const LINES = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

export function clockText(seconds) {
  const two = value => String(Math.floor(value)).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${two(seconds / 60 % 60)}:${two(seconds % 60)}`;
}

class Chart {
  constructor(id, labels, leastTop) {
    const box = document.getElementById(id);
    const size = () => ({width: box.clientWidth, height: 165});
    const rule = {stroke: () => colour("rule"), width: 1};
    const axis = {stroke: () => colour("faint"), grid: rule, ticks: rule};
    const steps = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400, 864000];
    this.data = [[], ...labels.map(() => [])];
    this.plot = new uPlot({
      ...size(),
      scales: {x: {time: false}, y: {range: (plot, low, high) => [0, Math.max(leastTop, high * 1.05)]}},
      axes: [{...axis, size: 30, space: 70, incrs: steps, values: (plot, ticks) => ticks.map(clockText)}, axis],
      padding: [10, 24, 0, 0],
      series: [
        {label: "at", value: (plot, time) => time === null ? "–" : clockText(time)},
        ...labels.map((label, index) => ({
          label,
          stroke: LINES[index % LINES.length],
          width: 2,
          points: {size: 4},
          value: (plot, value) => value === null ? "–" : value.toFixed(1),
        })),
      ],
    }, this.data, box);
    box.addEventListener("pointerenter", () => this.pointedAt = true);
    box.addEventListener("pointerleave", () => this.pointedAt = false);
    new ResizeObserver(() => this.plot.setSize(size())).observe(box);
  }

  add(time, values) {
    [time, ...values].forEach((value, index) => {
      this.data[index] = [...this.data[index].slice(1 - SAMPLES), Number.isFinite(value) ? value : null];
    });
    this.plot.batch(() => this.plot.setData(this.data));
    if (!this.pointedAt) {
      this.plot.setLegend({idx: this.data[0].length - 1});
    }
  }
}

export class Charts {
  constructor(status) {
    this.before = status;
    this.resources = [...new Set(status.cells.flatMap(cell => Object.keys(cell.resources)))];
    this.latency = new Chart("latency", ["median", "p95"], 10);
    this.access = new Chart("access", ["all", "collided"], 5);
    this.load = new Chart("load", this.resources, 100);
  }

  add(status) {
    const time = status.virtual_seconds;
    const elapsed = time - this.before.virtual_seconds;
    if (elapsed <= 0) {
      return;
    }
    const total = (reading, pick) => reading.cells.reduce((sum, cell) => sum + (pick(cell) ?? 0), 0);
    const increase = pick => total(status, pick) - total(this.before, pick);
    this.latency.add(time, [status.recent_latency_ms.p50, status.recent_latency_ms.p95]);
    this.access.add(time, ["access_attempts", "access_collisions"].map(name =>
      increase(cell => cell.counters[name]) / elapsed));
    this.load.add(time, this.resources.map(name =>
      100 * increase(cell => cell.resources[name]?.used) / increase(cell => cell.resources[name]?.offered)));
    this.before = status;
  }
}
