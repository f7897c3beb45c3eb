// The map of the cells and their meters, on a canvas.

export const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

export class FleetMap {
  states = [];
  feeder = "";

  constructor(canvas, cells, meters) {
    this.canvas = canvas;
    this.cells = cells;
    const byName = new Map(cells.map(cell => [cell.name, cell]));
    this.points = meters.map(meter => {
      const cell = byName.get(meter.cell);
      return {meter, x: cell.x_m + meter.x_m, y: cell.y_m + meter.y_m};
    });
    const corners = cells.flatMap(cell =>
      [-0.1, 0.1].map(side => ({x: cell.x_m + side * cell.radius_m, y: cell.y_m + side * cell.radius_m})));
    const all = this.points.concat(corners);
    const extreme = (pick, axis) => all.reduce((best, point) => pick(best, point[axis]), all[0][axis]);
    this.bounds = {
      left: extreme(Math.min, "x"), right: extreme(Math.max, "x"),
      bottom: extreme(Math.min, "y"), top: extreme(Math.max, "y"),
    };
    new ResizeObserver(() => this.draw()).observe(canvas);
  }

  /** The index of the meter under the pointer, or -1. */
  meterAt(event) {
    let found = -1;
    let nearest = 12;
    this.points.forEach((point, index) => {
      const [x, y] = this.place(point.x, point.y);
      const distance = Math.hypot(x - event.offsetX, y - event.offsetY);
      if (distance < nearest) {
        [found, nearest] = [index, distance];
      }
    });
    return found;
  }

  draw() {
    const {canvas, bounds} = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const scale = Math.min((width - 24) / (bounds.right - bounds.left), (height - 24) / (bounds.top - bounds.bottom));
    this.place = (x, y) => [
      width / 2 + (x - (bounds.left + bounds.right) / 2) * scale,
      height / 2 - (y - (bounds.top + bounds.bottom) / 2) * scale,
    ];
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    this.drawMeters(pen);
    this.drawCells(pen, scale);
    this.drawScale(pen, scale, height);
  }

  drawMeters(pen) {
    const radius = Math.max(1.2, Math.min(5, 90 / Math.sqrt(this.points.length)));
    const colours = new Map([...new Set(this.states)].map(state => [state, colour(state)]));
    const halo = colour("rule");
    const circle = (point, size) => {
      pen.beginPath();
      pen.arc(...this.place(point.x, point.y), size, 0, 2 * Math.PI);
    };
    pen.fillStyle = halo;
    for (const point of this.points.filter(each => each.meter.feeder && feederOf(each.meter) === this.feeder)) {
      circle(point, radius + 6);
      pen.fill();
    }
    this.states.forEach((state, index) => {
      pen.fillStyle = pen.strokeStyle = colours.get(state);
      circle(this.points[index], radius);
      state === "dark" ? pen.stroke() : pen.fill();
    });
  }

  drawCells(pen, scale) {
    for (const cell of this.cells) {
      const [x, y] = this.place(cell.x_m, cell.y_m);
      pen.strokeStyle = colour("faint");
      pen.setLineDash([2, 5]);
      pen.beginPath();
      pen.arc(x, y, cell.radius_m * scale, 0, 2 * Math.PI);
      pen.stroke();
      pen.fillStyle = colour(cell.on_air ? "ink" : "bad");
      pen.beginPath();
      [[0, -9], [7, 6], [-7, 6]].forEach(([dx, dy]) => pen.lineTo(x + dx, y + dy));
      pen.fill();
    }
  }

  drawScale(pen, scale, height) {
    const metres = 10 ** Math.floor(Math.log10(120 / scale));
    pen.fillStyle = colour("faint");
    pen.font = "12px system-ui, sans-serif";
    pen.fillRect(0, height - 4, metres * scale, 2);
    pen.fillText(metres < 1000 ? `${metres} m` : `${metres / 1000} km`, 0, height - 10);
  }
}

/** A feeder's name as the API takes it. Feeders of different substations may share their own names. */
export const feederOf = meter => meter.substation ? `${meter.substation}/${meter.feeder}` : meter.feeder;
