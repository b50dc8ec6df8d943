import { sameGroup, sameTag } from './authorization.js';
import type { Connector } from './connector.js';
import type { Model, Reservation } from './model.js';

function isFree(model: Model, connector: Connector): boolean {
  return connector.status === 'Available' && !connector.claim && !model.reservationOn(connector);
}

function onAnyConnector(model: Model): Reservation[] {
  // One that a start has claimed is served by the connector of that start.
  const isClaimed = ({ id }: Reservation): boolean =>
    model.connectors.some(({ claim }) => claim?.reservationId === id);
  return model.reservations.filter((each) => each.connectorId === 0 && !isClaimed(each));
}

/** The free connectors beyond those that reservations on connector 0 keep. */
function spareConnectors(model: Model, besides?: Connector): number {
  const free = model.connectors.filter((each) => each !== besides && isFree(model, each));
  return free.length - onAnyConnector(model).length;
}

/** The reservations that a start on a connector could use, and whether it needs one of them. */
export function reservationsFor(
  model: Model,
  connector: Connector,
): { candidates: readonly Reservation[]; needed: boolean } {
  const own = model.reservationOn(connector);
  if (own) return { candidates: [own], needed: true };
  const candidates = onAnyConnector(model);
  return { candidates, needed: candidates.length > 0 && spareConnectors(model, connector) < 0 };
}

export function isHeldFor(reservation: Reservation, idTag: string, parentIdTag?: string): boolean {
  return sameTag(reservation.idTag, idTag) || sameGroup(reservation.parentIdTag, parentIdTag);
}

export function cancelReservation(model: Model, reservationId: number): boolean {
  const before = model.reservations;
  model.reservations = before.filter(({ id }) => id !== reservationId);
  return model.reservations.length < before.length;
}

/** Connector 0 stands for any connector, so it is out of order when they all are. */
function outOfOrderStatus(
  model: Model,
  { id, status }: Connector,
): 'Faulted' | 'Unavailable' | undefined {
  if (status === 'Faulted' || status === 'Unavailable') return status;
  if (id !== 0) return undefined;
  const statuses = model.connectors.map((each) => outOfOrderStatus(model, each));
  if (statuses.includes(undefined)) return undefined;
  return statuses.includes('Unavailable') ? 'Unavailable' : 'Faulted';
}

export function reserve(
  model: Model,
  reservation: Reservation,
): 'Accepted' | 'Faulted' | 'Occupied' | 'Rejected' | 'Unavailable' {
  const connector = model.connector(reservation.connectorId);
  if (!connector || reservation.expiresAt <= model.now) return 'Rejected';
  if (connector.id === 0 && !model.rules.ReserveConnectorZeroSupported) return 'Rejected';
  const outOfOrder = outOfOrderStatus(model, connector);
  if (outOfOrder) return outOfOrder;
  const replaced = model.reservations.find(({ id }) => id === reservation.id);
  const moves = replaced?.connectorId !== connector.id;
  if (connector.claim || (moves && connector.id !== 0 && !isFree(model, connector)))
    return 'Occupied';
  // A reservation that moves frees as much as it takes.
  if (!replaced && spareConnectors(model) < 1) return 'Occupied';
  model.reservations = [...model.reservations.filter((old) => old !== replaced), reservation];
  return 'Accepted';
}
