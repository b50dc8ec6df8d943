import { spanOn } from '../clock.js';
import type { ChargingProfile, IdTagInfo, StopReason } from '../terms.js';
import { isAccepted } from './authorization.js';
import { withProfile } from './charging-profiles.js';
import {
  wholeWh,
  type Claim,
  type Connector,
  type StartOutcome,
  type Transaction,
} from './connector.js';
import { keepReading } from './metering.js';
import type { Model } from './model.js';
import { cancelReservation, isHeldFor, reservationsFor } from './reservations.js';
import { admitsStart } from './status.js';
import { Battery, type Vehicle } from './vehicle.js';

export interface StartRequest {
  idTag: string;
  /** False: the tag starts with no check. */
  authorize: boolean;
  /** Whether a simulated driver plugs in, if nobody has. */
  plug: boolean;
  vehicle?: Vehicle;
  profile?: ChargingProfile;
}

function learn(model: Model, idTag: string, info: IdTagInfo): void {
  if (model.tags.learn(idTag, info, model.now))
    model.listener.noticeError(model.main, 'LocalListConflict');
}

function authorizeOffline({ rules, tags, now }: Model, idTag: string): IdTagInfo | undefined {
  const known = tags.lookUp(idTag, now);
  if (known) return known.valid && rules.LocalAuthorizeOffline ? known.info : undefined;
  return rules.AllowOfflineTxForUnknownId ? { status: 'Accepted' } : undefined;
}

/** Decides on a tag, at once or when the central system has answered. `undefined` refuses it. */
export function authorize(
  model: Model,
  idTag: string,
  done: (info: IdTagInfo | undefined) => void,
  needsParent = false,
): void {
  const { rules, listener } = model;
  if (!listener.online) return done(authorizeOffline(model, idTag));
  const known = model.tags.lookUp(idTag, model.now);
  if (rules.LocalPreAuthorize && known?.valid && (!needsParent || known.info.parentIdTag))
    return done(known.info);
  listener.authorize(idTag, (answer) =>
    model.update(() => {
      if (answer === 'failed') return done(undefined);
      if (answer === 'unanswered')
        return done(model.running ? authorizeOffline(model, idTag) : undefined);
      learn(model, idTag, answer);
      if (!isAccepted(answer, model.now)) return done(undefined);
      done({ ...answer, parentIdTag: answer.parentIdTag || known?.info.parentIdTag });
    }),
  );
}

/** Whether a start may be tried: the connector is free, and not surely reserved for another. */
export function mayStart(model: Model, connector: Connector, request: StartRequest): boolean {
  if (!model.running || connector.id === 0 || connector.claim || connector.lockedFor) return false;
  if (!admitsStart(connector.status) || !admitsStart(connector.actualStatus)) return false;
  const { candidates, needed } = reservationsFor(model, connector);
  if (!needed) return true;
  const parentIdTag = model.tags.lookUp(request.idTag, model.now)?.info.parentIdTag;
  const mayLearnParent = request.authorize && !parentIdTag;
  return candidates.some(
    (each) => isHeldFor(each, request.idTag, parentIdTag) || (mayLearnParent && each.parentIdTag),
  );
}

/** Claims a connector at once, and starts as soon as the tag is authorized and a cable is in. */
export function requestStart(
  model: Model,
  connector: Connector,
  request: StartRequest,
  done?: (outcome: StartOutcome) => void,
): void {
  if (!mayStart(model, connector, request)) return done?.('refused');
  const { idTag, profile } = request;
  const claim: Claim = { idTag, profile };
  connector.claim = claim;
  const proceed = (info: IdTagInfo | undefined): void => {
    // A fault or a reset may have ended the claim while the answer was on its way.
    const outcome = connector.claim === claim ? admit(model, connector, request, info) : 'refused';
    done?.(outcome);
  };
  if (!request.authorize)
    return proceed(model.tags.lookUp(idTag, model.now)?.info ?? { status: 'Accepted' });
  const { candidates, needed } = reservationsFor(model, connector);
  authorize(model, idTag, proceed, needed && !candidates.some((each) => isHeldFor(each, idTag)));
}

function admit(
  model: Model,
  connector: Connector,
  request: StartRequest,
  info: IdTagInfo | undefined,
): StartOutcome {
  const claim = connector.claim!;
  const { candidates, needed } = reservationsFor(model, connector);
  const reservation = candidates.find((each) => isHeldFor(each, claim.idTag, info?.parentIdTag));
  if (!info || (needed && !reservation)) {
    connector.claim = undefined;
    return 'refused';
  }
  claim.idTagInfo = info;
  claim.reservationId = reservation?.id;
  claim.cableDueAt = model.now + (spanOn(model.clock, model.rules.ConnectionTimeOut) || Infinity);
  connector.finished = false;
  model.moveTo(connector, 'Preparing');
  if (connector.cable === 'none') {
    if (!request.plug) return 'waiting';
    insertCable(model, connector, 'simulated', request.vehicle);
  } else if (request.vehicle) connector.battery = new Battery(request.vehicle);
  beginTransaction(model, connector);
  return 'started';
}

export function insertCable(
  model: Model,
  connector: Connector,
  cable: 'manual' | 'simulated',
  vehicle = model.vehicle,
): void {
  connector.cable = cable;
  connector.battery = vehicle && new Battery(vehicle);
  model.listener.plugChanged(connector);
}

export function removeCable(model: Model, connector: Connector): void {
  connector.cable = 'none';
  connector.battery = undefined;
  connector.finished = connector.lockedFor !== undefined;
  model.listener.plugChanged(connector);
}

/** Turns an authorized claim into a transaction. */
export function beginTransaction(model: Model, connector: Connector): void {
  const { idTag, idTagInfo, profile, reservationId } = connector.claim!;
  const reserved = reservationId !== undefined && cancelReservation(model, reservationId);
  const transaction: Transaction = {
    connectorId: connector.id,
    idTag,
    startedAt: model.now,
    meterStartWh: wholeWh(connector.energyWh),
    reservationId: reserved ? reservationId : undefined,
    readings: [],
    id: undefined,
    parentIdTag: idTagInfo?.parentIdTag,
  };
  connector.claim = undefined;
  connector.transaction = transaction;
  connector.sampledWh = transaction.meterStartWh;
  transaction.readings.push(model.readMeter(connector, 'Transaction.Begin'));
  if (profile) model.profiles = withProfile(model.profiles, connector.id, profile);
  model.listener.transactionStarted(transaction);
}

/** Takes in what the central system said of the tag of a transaction, which may be over by now. */
export function judgeTag(
  model: Model,
  idTag: string,
  info: IdTagInfo,
  started?: Transaction,
): void {
  learn(model, idTag, info);
  const connector = started && model.connector(started.connectorId);
  if (!started || connector?.transaction !== started) return;
  started.parentIdTag = info.parentIdTag || started.parentIdTag;
  if (info.status === 'Accepted') return;
  if (model.rules.StopTransactionOnInvalidId) stopTransaction(model, connector, 'DeAuthorized');
  else started.cutOffWh = started.meterStartWh + model.rules.MaxEnergyOnInvalidId;
}

/** Gives false if no transaction runs. */
export function stopTransaction(
  model: Model,
  connector: Connector,
  reason: StopReason,
  idTag?: string,
): boolean {
  const { transaction } = connector;
  if (!transaction) return false;
  transaction.meterStopWh = wholeWh(connector.energyWh);
  keepReading(transaction, model.readMeter(connector, 'Transaction.End'), model.rules);
  connector.transaction = undefined;
  connector.finished = connector.cable !== 'none';
  if (model.profiles.length > 0) {
    model.profiles = model.profiles.filter(
      ({ purpose, connectorId }) => purpose !== 'TxProfile' || connectorId !== connector.id,
    );
  }
  model.listener.transactionStopped(transaction, reason, idTag);
  if (connector.actualStatus !== 'Faulted') model.moveTo(connector, 'Finishing');
  if (connector.cable === 'simulated') removeCable(model, connector);
  return true;
}

/** What a reset or a loss of power does to the connectors. */
export function interruptAll(model: Model, reason: StopReason): void {
  model.running = false;
  for (const connector of model.connectors) {
    connector.claim = undefined;
    stopTransaction(model, connector, reason);
  }
}
