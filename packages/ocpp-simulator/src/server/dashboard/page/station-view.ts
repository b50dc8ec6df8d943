import type { StationStatus, StationSummary } from './answers.js';
import { StationApi } from './api.js';
import { showConnectors } from './connector-card.js';
import { byId, setPill, setText } from './dom.js';
import { formatCount, formatDateTime, formatQuantity, formatSeconds, joinFacts } from './format.js';
import { FrameLog } from './frame-log.js';
import { faultsPanel } from './panels/faults.js';
import { keysPanel } from './panels/keys.js';
import { problemsPanel, profilesPanel, reservationsPanel } from './panels/lists.js';
import { sendPanel } from './panels/send.js';
import { tabs, type Panel } from './panels/tabs.js';
import { askForCsms, askToRemove } from './station-dialogs.js';

/** Within this, a station's clock counts as showing the real time. */
const SAME_TIME_MS = 2000;

function ratingW({ power }: StationStatus): number {
  return power.amps * power.volts * power.phases;
}

function factsOf(snapshot: StationStatus): string {
  const { boot, firmwareVersion, power, location, queuedMessages } = snapshot;
  const kind = power.current === 'DC' ? 'DC' : `${power.phases}-phase AC`;
  return joinFacts(
    location?.name,
    `${boot.chargePointVendor} ${boot.chargePointModel}`,
    firmwareVersion && `firmware ${firmwareVersion}`,
    `${formatQuantity(ratingW(snapshot), 'W')} ${kind}`,
    queuedMessages > 0 && `${formatCount(queuedMessages)} queued for the central system`,
  );
}

function showClock({ clock: { now, leadMs } }: StationStatus): void {
  const isRealTime = Math.abs(leadMs) < SAME_TIME_MS;
  const gap = formatSeconds(Math.abs(leadMs) / 1000);
  const lead = isRealTime ? 'on' : `${gap} ${leadMs > 0 ? 'ahead of' : 'behind'}`;
  const time = formatDateTime(now);
  setText(byId('station-clock'), `Station clock ${time} UTC, ${lead} real time`);
  byId('station-clock').classList.toggle('caution', !isRealTime);
}

function show(station: StationApi, snapshot: StationStatus): void {
  const { connection, offlineReason, csmsUrl } = snapshot;
  setText(byId('station-id'), snapshot.evseId);
  setPill(byId('station-state'), connection);
  setText(byId('station-facts'), factsOf(snapshot));
  showClock(snapshot);
  setText(byId('offline-reason'), offlineReason ? `Offline: ${offlineReason}` : '');
  showConnectors(station, snapshot.connectors, ratingW(snapshot));

  const isOff = connection === 'Disconnected';
  setText(byId('connection'), isOff ? 'Connect' : 'Disconnect');
  byId('connection').onclick = () => station.act(`control/${isOff ? 'reconnect' : 'disconnect'}`);
  byId('cut-link').onclick = () => station.act('faults/drop-link');
  byId('set-csms').onclick = () => askForCsms(station, csmsUrl);
  byId('remove').onclick = () => askToRemove(station);
}

/** The selected station: its state and buttons, its frames, and the tabs beside them. */
export class StationView {
  readonly #frames = new FrameLog();
  readonly #openPanel: Panel;
  #station?: StationApi;
  #latestLoad = 0;

  constructor() {
    const panels = {
      keys: keysPanel(),
      send: sendPanel(),
      faults: faultsPanel(),
      profiles: profilesPanel,
      reservations: reservationsPanel,
      problems: problemsPanel,
    };
    this.#openPanel = tabs(panels, () => void this.#load());
  }

  show(summary: StationSummary | undefined): void {
    byId('station').hidden = !summary;
    byId('no-station').hidden = Boolean(summary);
    if (!summary) return void (this.#station = undefined);
    if (summary.evseId !== this.#station?.evseId) {
      // Until it has loaded, the buttons belong to the station shown before.
      byId('station').inert = true;
      this.#station = new StationApi(summary.evseId, () => void this.#load());
    }
    setText(byId('problem-count'), summary.problems > 0 ? formatCount(summary.problems) : '');
    this.#frames.follow(this.#station);
    void this.#load();
  }

  async #load(): Promise<void> {
    const station = this.#station;
    if (!station) return;
    const thisLoad = ++this.#latestLoad;
    // A station that is gone, or a server that is, shows at the next refresh of the list.
    const answers = await Promise.all([
      station.read<StationStatus>('status'),
      this.#openPanel(station),
    ]).catch(() => {});
    if (!answers || thisLoad !== this.#latestLoad) return;
    show(station, answers[0]);
    byId('station').inert = false;
  }
}
