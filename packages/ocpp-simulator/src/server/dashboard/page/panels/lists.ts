// The tabs that only show: charging profiles, reservations and problems.
import type { InstalledProfile, ProblemRecord, Reservation } from '../answers.js';
import { byId, element, setItems } from '../dom.js';
import { formatCount, formatDateTime, formatSeconds, joinFacts } from '../format.js';
import type { Panel } from './tabs.js';

function listPanel<Item>(name: string, path: string, draw: (item: Item) => Node): Panel {
  return async (station) => {
    const answer = await station.read<Record<string, Item[]>>(path);
    setItems(byId(`panel-${name}`), answer[name], draw);
  };
}

function entry(title: string, facts: string, ...more: Node[]): Element {
  return element(
    'article',
    'entry',
    element('h4', '', title),
    element('p', 'muted', facts),
    ...more,
  );
}

const placeOf = (connectorId: number): string =>
  connectorId === 0 ? 'the whole station' : `connector ${connectorId}`;

function profileEntry({ connectorId, profile }: InstalledProfile): Element {
  const { chargingSchedule: schedule, transactionId, validFrom, validTo } = profile;
  const { startSchedule, duration, chargingRateUnit: unit } = schedule;
  const periods = schedule.chargingSchedulePeriod.map(({ startPeriod, limit, numberPhases }) =>
    element(
      'li',
      '',
      element('span', 'muted', `from ${formatSeconds(startPeriod)}`),
      joinFacts(
        `${formatCount(limit)} ${unit}`,
        numberPhases !== undefined && `${numberPhases}-phase`,
      ),
    ),
  );
  const facts = joinFacts(
    `#${profile.chargingProfileId}`,
    `stack level ${profile.stackLevel}`,
    profile.recurrencyKind ?? profile.chargingProfileKind,
    transactionId !== undefined && `transaction ${transactionId}`,
    startSchedule && `starts ${formatDateTime(startSchedule)}`,
    duration !== undefined && `lasts ${formatSeconds(duration)}`,
    validFrom && `valid from ${formatDateTime(validFrom)}`,
    validTo && `valid to ${formatDateTime(validTo)}`,
    (startSchedule ?? validFrom ?? validTo) && 'station clock',
  );
  const title = `${profile.chargingProfilePurpose} on ${placeOf(connectorId)}`;
  return entry(title, facts, element('ul', 'mono', ...periods));
}

function reservationEntry({ reservationId, connectorId, idTag, expiryDate }: Reservation): Element {
  const facts = `#${reservationId} · until ${formatDateTime(expiryDate)} station clock`;
  return entry(`${idTag} on ${placeOf(connectorId)}`, facts);
}

function problemEntry({ kind, message, rule, description, count, frame }: ProblemRecord): Element {
  const facts = joinFacts(
    kind,
    count > 1 && `${formatCount(count)} times`,
    rule && !message.includes(rule) && `the rule: ${rule}`,
    description && `it said: ${description}`,
  );
  return entry(message, facts, ...(frame ? [element('pre', 'mono', frame)] : []));
}

export const profilesPanel = listPanel('profiles', 'charging-profiles', profileEntry);
export const reservationsPanel = listPanel('reservations', 'reservations', reservationEntry);
export const problemsPanel = listPanel('problems', 'problems', problemEntry);
