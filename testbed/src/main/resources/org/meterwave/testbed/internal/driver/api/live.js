// The live page: it asks the API once a second, and shows what it hears. Text is only ever set as text.

import {Charts, clockText} from "./charts.js";
import {FleetMap, feederOf} from "./map.js";

const MOST_METERS = 20000;
const element = id => document.getElementById(id);
const token = /^#token=(.*)/.exec(location.hash)?.[1];
const millis = value => value === null ? "–" : value.toLocaleString("en", {maximumFractionDigits: 1});

async function api(path, body) {
  const response = await fetch(`api/${path}`, {
    method: body ? "POST" : "GET",
    headers: token ? {Authorization: `Bearer ${token}`} : {},
    body: body && JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) {
    throw new Error(answer.error);
  }
  return answer;
}

function make(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function notify(text, id = "notice") {
  element(id).textContent = text;
  element(id).hidden = !text;
}

function notifyOf(error, id) {
  notify(error instanceof TypeError ? "The emulator does not answer. Its run may have ended." : error.message, id);
}

// A command's failure stays until the next command, in a place of its own: each poll rewrites the notice.
function command(path, body) {
  notify("", "refusal");
  api(path, body).catch(error => notifyOf(error, "refusal"));
}

function showStatus(status) {
  document.title = `${status.scenario} · Meterwave`;
  element("name").textContent = status.scenario;
  element("clock").textContent = `${clockText(status.virtual_seconds)} of ${clockText(status.duration_seconds)}`;
  element("speed").textContent = `${status.speed}×`;
  element("lateness").textContent = `${millis(status.lateness_ms.p99)} ms`;
  notify(status.trustworthy ? "" : "The emulator has run late: clients saw more delay than the results show.");
  const cells = status.cells.length === 1 ? "the cell" : "all cells";
  element("cells").textContent = status.cells.every(cell => cell.on_air) ? `Take ${cells} down` : `Bring ${cells} up`;
  element("legend").replaceChildren(...Object.entries(status.meters).map(([state, count]) => {
    const swatch = make("i");
    swatch.style.background = `var(--${state})`;
    const item = make("li", {}, swatch, `${count} ${state.replace("-", " ")}`);
    item.dataset.state = state;
    return item;
  }));
  const rows = Object.entries(status.flows).map(([name, flow]) => make("tr", {}, ...[
    name, flow.generated, flow.delivered, flow.failed, flow.generated - flow.delivered - flow.failed,
    millis(flow.latency_ms.p50), millis(flow.latency_ms.p95),
    Object.entries(flow.causes).map(([cause, count]) => `${cause} ${count}`).join(", "),
  ].map(text => make("td", {}, text))));
  const hint = "No messages yet. Point your client at the addresses in meters.csv.";
  element("flows").replaceChildren(...rows.length ? rows : [make("tr", {}, make("td", {colSpan: 8}, hint))]);
  element("checks").replaceChildren(...status.checks.map(check =>
    make("li", {className: check.verdict === "fail" ? "failing" : ""},
      `${{pass: "Holds", fail: "Fails", undecided: "Undecided"}[check.verdict]} so far · ${check.text}`)));
}

function wireControls(map, meters) {
  const feeders = [...new Set(meters.filter(meter => meter.feeder).map(feederOf))]
    .sort((a, b) => a.localeCompare(b, "en", {numeric: true}));
  const choose = feeder => {
    map.feeder = element("feeder").value = feeder;
    map.draw();
  };
  element("feeder").replaceChildren(...feeders.map(name => make("option", {value: name}, name)));
  element("feeder").onchange = () => choose(element("feeder").value);
  element("trip").disabled = feeders.length === 0;
  element("trip").onclick = () => command("power/cut", {feeders: [map.feeder]});
  element("restore").onclick = () => command("power/restore", {});
  element("cells").onclick = () => command("cells", {on_air: !map.cells.every(cell => cell.on_air)});
  element("map").onclick = event => {
    const meter = meters[map.meterAt(event)];
    if (meter?.feeder) {
      choose(feederOf(meter));
    }
  };
  element("map").onpointermove = event => {
    const index = map.meterAt(event);
    const meter = meters[index];
    if (meter) {
      element("pointed").textContent = [
        meter.id, `${meter.host}:${meter.port}`, map.states[index], meter.feeder && `feeder ${feederOf(meter)}`,
        `coupling loss ${meter.coupling_loss_db.toFixed(0)} dB`,
      ].filter(Boolean).join(" · ");
    }
  };
  choose(feeders[0] ?? "");
}

async function start() {
  const [first, {meters}] = await Promise.all([api("status"), api(`meters?limit=${MOST_METERS}`)]);
  const map = new FleetMap(element("map"), first.cells, meters);
  const charts = new Charts(first);
  wireControls(map, meters);
  for (;;) {
    try {
      const [status, {legend, states}] = await Promise.all([api("status"), api("states")]);
      showStatus(status);
      charts.add(status);
      map.cells = status.cells;
      map.states = meters.map((meter, index) => legend[states[index]]);
      map.draw();
    } catch (error) {
      notifyOf(error);
    }
    await new Promise(resolve => setTimeout(resolve, 1000));
  }
}

// A link cannot send the Authorization header.
element("metrics").hidden = Boolean(token);
start().catch(notifyOf);
