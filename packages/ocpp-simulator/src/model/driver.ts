import { sameGroup, sameTag } from './authorization.js';
import type { Connector, Fault, StartOutcome } from './connector.js';
import type { Model } from './model.js';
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

export function plugIn(model: Model, connector: Connector, vehicle?: Vehicle): void {
  if (connector.cable !== 'none') return;
  connector.lockedFor = undefined;
  connector.finished = false;
  insertCable(model, connector, 'manual', vehicle);
  if (connector.claim?.cableDueAt !== undefined) beginTransaction(model, connector);
}

/** Pulls the cable out of the car. */
export function unplug(model: Model, connector: Connector): void {
  const { transaction } = connector;
  if (connector.cable === 'none') return;
  if (transaction && model.rules.StopTransactionOnEVSideDisconnect) {
    // With no lock there is nothing to keep the cable, and UnlockConnector could not free it.
    if (model.hasLock && !model.rules.UnlockConnectorOnEVSideDisconnect)
      connector.lockedFor = transaction.idTag;
    connector.cable = 'manual';
    stopTransaction(model, connector, 'EVDisconnected');
  }
  removeCable(model, connector);
}

/** Frees a cable that stayed locked when its car left. */
export function releaseLock(connector: Connector): void {
  if (connector.lockedFor === undefined) return;
  connector.lockedFor = undefined;
  connector.finished = false;
}

/** Starts on a free connector, and stops a transaction of the same tag or of the same parent. */
export function presentTag(
  model: Model,
  connector: Connector,
  idTag: string,
  done: (outcome: TagOutcome) => void,
): void {
  const { transaction } = connector;
  if (model.running && sameTag(connector.lockedFor, idTag)) {
    releaseLock(connector);
    return done('stopped');
  }
  if (!transaction)
    return requestStart(model, connector, { idTag, authorize: true, plug: model.autoPlug }, done);
  const stopIf = (allowed: boolean): void => {
    const stops = allowed && connector.transaction === transaction;
    if (stops) stopTransaction(model, connector, 'Local', idTag);
    done(stops ? 'stopped' : 'refused');
  };
  if (sameTag(transaction.idTag, idTag)) return stopIf(true);
  authorize(
    model,
    idTag,
    (info) => stopIf(sameGroup(info?.parentIdTag, transaction.parentIdTag)),
    true,
  );
}

/** Sets or clears a fault. One of connector 0 stops every connector. */
export function setFault(model: Model, connector: Connector, fault: Fault | undefined): void {
  connector.fault = fault;
  model.showActual(connector);
}

/** Tells whether the change has to wait for a driver to finish. */
export function setOperative(model: Model, target: Connector, operative: boolean): boolean {
  const affected = target.id === 0 ? [target, ...model.connectors] : [target];
  const inUse = affected.some((each) => each.transaction || each.actualStatus === 'Preparing');
  for (const connector of affected) connector.operative = operative;
  for (const connector of affected) model.showActual(connector);
  return inUse && !operative;
}
