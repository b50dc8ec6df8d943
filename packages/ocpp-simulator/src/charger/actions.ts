// What a person does at a station. Each action resolves when the central system has heard of it.

import { check } from '../checks.js';
import { presentTag, type TagOutcome } from '../model/driver.js';
import type { Model } from '../model/model.js';
import { requestStart, stopTransaction } from '../model/transactions.js';
import type { Vehicle } from '../model/vehicle.js';
import {
  connectorStates,
  MAX_TAG_LENGTH,
  stopReasons,
  type ConnectorState,
  type StopReason,
} from '../terms.js';
import { checkVehicle } from './check-options.js';
import type { Parts } from './parts.js';

type ActionParts = Pick<Parts, 'model' | 'reporter' | 'relay' | 'saver'>;
type Change<T> = (resolve: (value: T) => void, reject: (error: unknown) => void) => void;

/** Makes one change to the model, and saves it. */
export function update<T>({ model, saver }: ActionParts, change: (model: Model) => T): T {
  saver.save();
  return model.update(() => change(model));
}

function perform<T>(parts: ActionParts, change: Change<T>): Promise<T> {
  return new Promise((resolve, reject) => update(parts, () => change(resolve, reject)));
}

/** Waits until the change at hand is complete, saved and, if online, answered. */
function whenReported({ saver, reporter }: ActionParts, done: () => void): void {
  void Promise.resolve(saver.whenSaved()).then(() => reporter.queue.whenDelivered(done));
}

export function forceStatus(
  parts: ActionParts,
  status: ConnectorState,
  connectorId: number,
): Promise<void> {
  const { model, relay } = parts;
  return perform<void>(parts, (resolve, reject) => {
    const connector = model.namedConnector(connectorId);
    check.oneOf('status', status, connectorStates);
    if (relay.online) relay.settleNextStatus = (error) => (error ? reject(error) : resolve());
    else resolve();
    model.force(connector, status);
  });
}

export function startLocally(
  parts: ActionParts,
  connectorId: number,
  idTag: string,
  vehicle: Vehicle | undefined,
): Promise<void> {
  const { model } = parts;
  return perform<void>(parts, (resolve) => {
    const connector = model.namedOutlet(connectorId);
    check.text('idTag', idTag, MAX_TAG_LENGTH);
    if (vehicle !== undefined) checkVehicle('vehicle', vehicle);
    requestStart(model, connector, { idTag, vehicle, authorize: true, plug: true }, (outcome) =>
      outcome === 'refused' ? resolve() : whenReported(parts, resolve),
    );
  });
}

export function stopLocally(
  parts: ActionParts,
  connectorId: number,
  reason: StopReason,
): Promise<boolean> {
  const { model } = parts;
  return perform<boolean>(parts, (resolve) => {
    const connector = model.namedOutlet(connectorId);
    check.oneOf('reason', reason, stopReasons);
    const idTag = reason === 'Local' ? connector.transaction?.idTag : undefined;
    if (stopTransaction(model, connector, reason, idTag)) whenReported(parts, () => resolve(true));
    else resolve(false);
  });
}

export function showTag(
  parts: ActionParts,
  idTag: string,
  connectorId: number,
): Promise<TagOutcome> {
  const { model } = parts;
  return perform<TagOutcome>(parts, (resolve) => {
    const connector = model.namedOutlet(connectorId);
    check.text('idTag', idTag, MAX_TAG_LENGTH);
    presentTag(model, connector, idTag, (outcome) =>
      outcome === 'refused' ? resolve(outcome) : whenReported(parts, () => resolve(outcome)),
    );
  });
}
