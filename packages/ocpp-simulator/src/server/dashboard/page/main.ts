import type { FleetOverview, StationSummary } from './answers.js';
import { request } from './api.js';
import { byId, element, setPill, setText } from './dom.js';
import { formatCount, formatMs, formatQuantity } from './format.js';
import { showPower } from './power-chart.js';
import { askForNewStation } from './station-dialogs.js';
import { StationList } from './station-list.js';
import { StationView } from './station-view.js';

const REFRESH_MS = 1000;

const view = new StationView();
const list = new StationList((evseId) => {
  select(evseId);
  showSelection();
});
let stations: StationSummary[] = [];

/** The selection lives in the address, so that a link leads to a station. */
function select(evseId: string): void {
  history.replaceState(null, '', `#${new URLSearchParams({ station: evseId })}`);
}

function showSelection(): void {
  const wanted = new URLSearchParams(location.hash.slice(1)).get('station');
  const selected = stations.find(({ evseId }) => evseId === wanted) ?? stations.at(0);
  list.show(stations, selected?.evseId);
  view.show(selected);
}

/** Sets what follows the first space, a unit or a whole, in small print. */
function showTotal(name: string, text: string, isAlarming = false): void {
  const [figure, ...rest] = text.split(' ');
  const node = byId(`total-${name}`);
  node.classList.toggle('alarm', isAlarming);
  if (node.textContent === text) return;
  node.replaceChildren(figure, element('small', '', rest.map((word) => ` ${word}`).join('')));
}

function showTotals(totals: FleetOverview['totals']): void {
  const { faulted, problems, p95Ms } = totals;
  showTotal('online', `${formatCount(totals.connected)} / ${formatCount(totals.stations)}`);
  showTotal('sessions', formatCount(totals.activeSessions));
  showTotal('faulted', formatCount(faulted), faulted > 0);
  showTotal('problems', formatCount(problems), problems > 0);
  showTotal('queued', formatCount(totals.queuedMessages));
  showTotal('power', formatQuantity(totals.powerW, 'W'));
  showTotal('energy', formatQuantity(totals.energyWh, 'Wh'));
  showTotal('latency', p95Ms === null ? '–' : formatMs(p95Ms));
}

async function refresh(): Promise<void> {
  try {
    const fleet = await request<FleetOverview>('fleet');
    stations = fleet.stations;
    setPill(byId('link'), 'Connected', 'Live');
    setText(byId('csms'), fleet.csmsUrls.join(', '));
    showTotals(fleet.totals);
    showPower(fleet.powerHistory);
    showSelection();
  } catch {
    setPill(byId('link'), 'Faulted', 'No answer from the server');
  }
}

async function keepRefreshing(): Promise<void> {
  if (!document.hidden) await refresh();
  setTimeout(keepRefreshing, REFRESH_MS);
}

byId('add').onclick = () =>
  askForNewStation((evseId) => {
    select(evseId);
    void refresh();
  });
window.onhashchange = showSelection;
void keepRefreshing();
