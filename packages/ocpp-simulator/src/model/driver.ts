import { sameTag } from './authorization.js';
import type { Connector, Fault, StartOutcome } from './connector.js';
import type { Station } from './model.js';
import {
  authorize,
  beginTransaction,
  insertCable,
  removeCable,
  requestStart,
  stopTransaction,
} from './transactions.js';
import type { Vehicle } from './vehicle.js';

/** What a tag did. `waiting` means that it is accepted, and no cable is in yet. */
export type TagOutcome = StartOutcome | 'stopped';

export function plugIn(station: Station, connector: Connector, vehicle?: Vehicle): void {
  if (connector.cable !== 'none') return;
  connector.lockedFor = undefined;
  connector.finished = false;
  insertCable(station, connector, 'manual', vehicle);
  if (connector.claim?.cableDueAt !== undefined) beginTransaction(station, connector);
}

/** Pulls the cable out of the car. */
export function unplug(station: Station, connector: Connector): void {
  const { transaction } = connector;
  if (connector.cable === 'none') return;
  if (transaction && station.values.StopTransactionOnEVSideDisconnect) {
    if (!station.values.UnlockConnectorOnEVSideDisconnect) connector.lockedFor = transaction.idTag;
    connector.cable = 'manual';
    stopTransaction(station, connector, 'EVDisconnected');
  }
  removeCable(station, connector);
}

/** Frees a cable that stayed locked when its car left. */
export function releaseLock(connector: Connector): void {
  if (connector.lockedFor === undefined) return;
  connector.lockedFor = undefined;
  connector.finished = false;
}

/** Starts on a free connector, and stops a transaction of the same tag or of the same parent. */
export function presentTag(
  station: Station,
  connector: Connector,
  idTag: string,
  done: (outcome: TagOutcome) => void,
): void {
  const { transaction } = connector;
  if (station.running && sameTag(connector.lockedFor, idTag)) {
    releaseLock(connector);
    return done('stopped');
  }
  if (!transaction)
    return requestStart(
      station,
      connector,
      { idTag, authorize: true, plug: station.autoPlug },
      done,
    );
  const stopIf = (allowed: boolean): void => {
    const stops = allowed && connector.transaction === transaction;
    if (stops) stopTransaction(station, connector, 'Local', idTag);
    done(stops ? 'stopped' : 'refused');
  };
  if (sameTag(transaction.idTag, idTag)) return stopIf(true);
  authorize(
    station,
    idTag,
    (info) => stopIf(sameTag(info?.parentIdTag, transaction.parentIdTag)),
    true,
  );
}

/** Sets or clears a fault. One of connector 0 stops every connector. */
export function setFault(station: Station, connector: Connector, fault: Fault | undefined): void {
  connector.fault = fault;
  station.showActual(connector);
}

/** Tells whether the change has to wait for a driver to finish. */
export function setOperative(station: Station, target: Connector, operative: boolean): boolean {
  const affected = target.id === 0 ? [target, ...station.connectors] : [target];
  const inUse = affected.some((each) => each.transaction || each.actualStatus === 'Preparing');
  for (const connector of affected) connector.operative = operative;
  for (const connector of affected) station.showActual(connector);
  return inUse && !operative;
}
