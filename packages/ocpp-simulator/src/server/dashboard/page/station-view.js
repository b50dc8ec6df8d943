import { request } from './api.js';
import { byId, element, setPill, setText, showNotice } from './dom.js';
import { formatCount, formatQuantity, formatTime } from './format.js';
import { followFrames } from './frame-log.js';

let shownId;
let shownKeys;
let configuration = [];
let latestLoad = 0;

function ratingW({ amps, volts, phases }) {
  return amps * volts * phases;
}

function factsOf({ boot, firmwareVersion, power, location, queuedMessages }) {
  const kind = power.current === 'DC' ? 'DC' : `${power.phases}-phase AC`;
  return [
    location?.name,
    `${boot.chargePointVendor} ${boot.chargePointModel}`,
    firmwareVersion && `firmware ${firmwareVersion}`,
    `${formatQuantity(ratingW(power), 'W')} ${kind}`,
    queuedMessages > 0 && `${formatCount(queuedMessages)} messages queued`,
  ].filter(Boolean);
}

function sessionText({ transactionId, idTag, startedAt, energyWh }) {
  const id = transactionId === undefined ? 'No id yet' : `#${transactionId}`;
  return [id, idTag, formatQuantity(energyWh, 'Wh'), `since ${formatTime(startedAt)}`].join(' · ');
}

async function act(path, body) {
  try {
    await request(path, { evseId: shownId, ...body });
  } catch (error) {
    showNotice(error.message);
  }
  await load();
}

function showConnector(card, connector, power) {
  const { connectorId, status, errorCode, transaction, socPercent } = connector;
  const field = (name) => card.querySelector(`[data-field="${name}"]`);
  const isFaulted = status === 'Faulted';
  const meter = (Math.floor(connector.energyWh) / 1000).toFixed(3);
  const texts = {
    name: `Connector ${connectorId}`,
    session: isFaulted ? errorCode : transaction ? sessionText(transaction) : 'No transaction',
    power: formatQuantity(connector.powerW, 'W'),
    limit: transaction ? formatQuantity(connector.limitW, 'W') : '–',
    meter: `${meter} kWh`,
    battery: socPercent === undefined ? '–' : `${Math.floor(socPercent)}%`,
    fault: isFaulted ? 'Recover' : 'Fault',
  };
  for (const [name, text] of Object.entries(texts)) setText(field(name), text);
  field('session').title = texts.session;
  setPill(field('status'), status);
  field('load').style.width = `${(100 * connector.powerW) / ratingW(power) || 0}%`;
  field('start').disabled = Boolean(transaction) || isFaulted || status === 'Unavailable';
  field('start').onclick = () => act('control/start', { connectorId, idTag: byId('tag').value });
  field('stop').disabled = !transaction;
  field('stop').onclick = () => act('control/stop', { connectorId });
  field('fault').onclick = () => act(`faults/${isFaulted ? 'recover' : 'fault'}`, { connectorId });
}

function showConfiguration() {
  const filter = byId('key-search').value.trim().toLowerCase();
  const keys = configuration.filter(({ key }) => key.toLowerCase().includes(filter));
  if (JSON.stringify(keys) === shownKeys) return;
  shownKeys = JSON.stringify(keys);
  const rows = keys.map(({ key, value }) => {
    const shown = element(
      'dd',
      value ? 'mono' : 'mono muted',
      value === '' ? 'empty' : (value ?? 'hidden'),
    );
    return element('div', '', element('dt', '', key), shown);
  });
  byId('configuration').replaceChildren(...rows);
}

function show(station) {
  setText(byId('station-id'), station.evseId);
  setPill(byId('station-state'), station.connection);
  setText(byId('station-facts'), factsOf(station).join(' · '));
  const isOff = station.connection === 'Disconnected';
  setText(byId('connection'), isOff ? 'Connect' : 'Disconnect');
  byId('connection').onclick = () => act(isOff ? 'control/reconnect' : 'control/disconnect');

  const cards = byId('connectors').children;
  while (cards.length > station.connectors.length) cards[0].remove();
  while (cards.length < station.connectors.length) {
    byId('connectors').append(byId('connector').content.cloneNode(true));
  }
  station.connectors.forEach((connector, at) => showConnector(cards[at], connector, station.power));
  configuration = station.configuration;
  showConfiguration();
}

async function load() {
  const thisLoad = ++latestLoad;
  const query = new URLSearchParams({ evseId: shownId });
  // A station that is gone, or a server that is, shows at the next refresh of the list.
  const answers = await Promise.all([
    request(`status?${query}`),
    request(`configuration?${query}`),
  ]).catch(() => {});
  if (!answers || thisLoad !== latestLoad) return;
  show({ ...answers[0], ...answers[1] });
  byId('station').inert = false;
}

export function showStation(evseId) {
  byId('station').hidden = evseId === undefined;
  byId('no-station').hidden = evseId !== undefined;
  if (evseId === undefined) return;
  // Until it has loaded, the buttons belong to the station shown before.
  if (evseId !== shownId) byId('station').inert = true;
  shownId = evseId;
  followFrames(evseId);
  load();
}

byId('key-search').oninput = showConfiguration;
