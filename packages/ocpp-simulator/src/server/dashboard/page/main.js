/* global document, history, location, window */
import { request } from './api.js';
import { byId, element, setPill, setText } from './dom.js';
import { formatCount, formatMs, formatQuantity } from './format.js';
import { showPower } from './power-chart.js';
import { StationList } from './station-list.js';
import { showStation } from './station-view.js';

const REFRESH_MS = 1000;

const idInAddress = () => new URLSearchParams(location.hash.slice(1)).get('station');
let stations = [];

const list = new StationList((evseId) => {
  history.replaceState(null, '', `#${new URLSearchParams({ station: evseId })}`);
  showSelection();
});

function showSelection() {
  const wanted = idInAddress();
  const selected = stations.find(({ evseId }) => evseId === wanted) ?? stations[0];
  list.show(stations, selected?.evseId);
  showStation(selected?.evseId);
}

/** Sets what follows the first space, a unit or a whole, in small print. */
function showTotal(name, text) {
  const [figure, ...rest] = text.split(' ');
  const node = byId(`total-${name}`);
  if (node.textContent === text) return;
  node.replaceChildren(figure, element('small', '', rest.map((word) => ` ${word}`).join('')));
}

function showTotals({ connected, stations, activeSessions, faulted, powerW, energyWh, p95Ms }) {
  showTotal('online', `${formatCount(connected)} / ${formatCount(stations)}`);
  showTotal('sessions', formatCount(activeSessions));
  showTotal('faulted', formatCount(faulted));
  byId('total-faulted').classList.toggle('alarm', faulted > 0);
  showTotal('power', formatQuantity(powerW, 'W'));
  showTotal('energy', formatQuantity(energyWh, 'Wh'));
  showTotal('latency', p95Ms === null ? '–' : formatMs(p95Ms));
}

async function refresh() {
  try {
    if (document.hidden) return;
    const fleet = await request('fleet');
    stations = fleet.stations;
    setPill(byId('link'), 'Connected', 'Live');
    setText(byId('csms'), fleet.csmsUrls.join(', '));
    showTotals(fleet.totals);
    showPower(fleet.powerHistory);
    showSelection();
  } catch {
    setPill(byId('link'), 'Faulted', 'No answer from the server');
  } finally {
    setTimeout(refresh, REFRESH_MS);
  }
}

window.onhashchange = showSelection;
refresh();
