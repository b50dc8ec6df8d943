import { sameTag } from './authorization.js';
import type { Connector } from './connector.js';
import type { Reservation, Station } from './model.js';

function isFree(station: Station, connector: Connector): boolean {
  return connector.status === 'Available' && !connector.claim && !station.reservationOn(connector);
}

function onAnyConnector(station: Station): Reservation[] {
  // One that a start has claimed is served by the connector of that start.
  const isClaimed = ({ id }: Reservation): boolean =>
    station.connectors.some(({ claim }) => claim?.reservationId === id);
  return station.reservations.filter((each) => each.connectorId === 0 && !isClaimed(each));
}

/** The free connectors beyond those that reservations on connector 0 keep. */
function spareConnectors(station: Station, besides?: Connector): number {
  const free = station.connectors.filter((each) => each !== besides && isFree(station, each));
  return free.length - onAnyConnector(station).length;
}

/** The reservations that a start on a connector could use, and whether it needs one of them. */
export function reservationsFor(
  station: Station,
  connector: Connector,
): { candidates: readonly Reservation[]; needed: boolean } {
  const own = station.reservationOn(connector);
  if (own) return { candidates: [own], needed: true };
  const candidates = onAnyConnector(station);
  return { candidates, needed: candidates.length > 0 && spareConnectors(station, connector) < 0 };
}

export function isHeldFor(reservation: Reservation, idTag: string, parentIdTag?: string): boolean {
  return sameTag(reservation.idTag, idTag) || sameTag(reservation.parentIdTag, parentIdTag);
}

export function cancelReservation(station: Station, reservationId: number): boolean {
  const before = station.reservations;
  station.reservations = before.filter(({ id }) => id !== reservationId);
  return station.reservations.length < before.length;
}

export function reserve(
  station: Station,
  reservation: Reservation,
): 'Accepted' | 'Faulted' | 'Occupied' | 'Rejected' | 'Unavailable' {
  const connector = station.connector(reservation.connectorId);
  if (!connector || reservation.expiresAt <= station.now) return 'Rejected';
  if (connector.id === 0 && !station.values.ReserveConnectorZeroSupported) return 'Rejected';
  if (connector.status === 'Faulted' || connector.status === 'Unavailable') return connector.status;
  const replaced = station.reservations.find(({ id }) => id === reservation.id);
  const moves = replaced?.connectorId !== connector.id;
  if (connector.claim || (moves && connector.id !== 0 && !isFree(station, connector)))
    return 'Occupied';
  // A reservation that moves frees as much as it takes.
  if (!replaced && spareConnectors(station) < 1) return 'Occupied';
  station.reservations = [...station.reservations.filter((old) => old !== replaced), reservation];
  return 'Accepted';
}
