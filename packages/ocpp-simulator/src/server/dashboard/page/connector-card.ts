import type { ConnectorSnapshot } from './answers.js';
import type { StationApi } from './api.js';
import { byId, setPill, setText, showNotice } from './dom.js';
import { formatQuantity, formatTime, joinFacts } from './format.js';

function situationOf(connector: ConnectorSnapshot): string {
  const { status, errorCode, transaction, plugged, reservationId } = connector;
  if (status === 'Faulted') return errorCode;
  if (!transaction) {
    return joinFacts(
      'No transaction',
      plugged && 'a car is plugged in',
      reservationId !== undefined && `reservation ${reservationId}`,
    );
  }
  const { transactionId, idTag, energyWh, startedAt } = transaction;
  return joinFacts(
    transactionId === undefined ? 'No id yet' : `#${transactionId}`,
    idTag,
    formatQuantity(energyWh, 'Wh'),
    `since ${formatTime(startedAt)} station clock`,
  );
}

function showConnector(
  card: Element,
  station: StationApi,
  connector: ConnectorSnapshot,
  ratingW: number,
): void {
  const { connectorId, status, transaction, plugged, socPercent } = connector;
  const field = (name: string): HTMLElement => card.querySelector(`[data-field="${name}"]`)!;
  const texts = {
    name: `Connector ${connectorId}`,
    session: situationOf(connector),
    power: formatQuantity(connector.powerW, 'W'),
    limit: transaction ? formatQuantity(connector.limitW, 'W') : '–',
    meter: `${(Math.floor(connector.energyWh) / 1000).toFixed(3)} kWh`,
    battery: socPercent === undefined ? '–' : `${Math.floor(socPercent)}%`,
  };
  for (const [name, text] of Object.entries(texts)) setText(field(name), text);
  card.ariaLabel = texts.name;
  field('session').title = texts.session;
  setPill(field('status'), status);
  field('load').style.width = `${(100 * connector.powerW) / ratingW || 0}%`;

  // A button changes its job instead of being disabled, so that it keeps the keyboard's focus.
  function offer(name: string, label: string, path: string, takesTag = false): void {
    setText(field(name), label);
    field(name).onclick = async () => {
      const idTag = takesTag ? byId<HTMLInputElement>('tag').value : undefined;
      const answer = await station.act<{ outcome?: string }>(path, { connectorId, idTag });
      if (answer?.outcome) showNotice(`Tag ${idTag}: ${answer.outcome}`);
    };
  }
  if (transaction) offer('charge', 'Stop', 'control/stop');
  else offer('charge', 'Start', 'control/start', true);
  field('charge').classList.toggle('primary', !transaction);
  if (plugged) offer('cable', 'Unplug', 'driver/unplug');
  else offer('cable', 'Plug in', 'driver/plug-in');
  offer('tag', 'Present tag', 'driver/present-tag', true);
  if (status === 'Faulted') offer('fault', 'Recover', 'faults/recover');
  else offer('fault', 'Fault', 'faults/fault');
}

export function showConnectors(
  station: StationApi,
  connectors: ConnectorSnapshot[],
  ratingW: number,
): void {
  const list = byId('connectors');
  const cards = list.children;
  while (cards.length > connectors.length) cards[0].remove();
  while (cards.length < connectors.length) {
    list.append(byId<HTMLTemplateElement>('connector').content.cloneNode(true));
  }
  connectors.forEach((connector, at) => showConnector(cards[at], station, connector, ratingW));
}
