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
import { cancelReservation, isHeldFor, reservationsFor } from './reservations.js';
import type { Station } from './model.js';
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

function learn(station: Station, idTag: string, info: IdTagInfo): void {
  if (station.tags.learn(idTag, info, station.now))
    station.port.noticeError(station.main, 'LocalListConflict');
}

/** Decides on a tag, at once or when the central system has answered. `undefined` refuses it. */
export function authorize(
  station: Station,
  idTag: string,
  done: (info: IdTagInfo | undefined) => void,
  needsParent = false,
): void {
  const { values, port } = station;
  const known = station.tags.lookUp(idTag, station.now);
  if (!port.online) {
    if (known) return done(known.valid && values.LocalAuthorizeOffline ? known.info : undefined);
    return done(values.AllowOfflineTxForUnknownId ? { status: 'Accepted' } : undefined);
  }
  if (values.LocalPreAuthorize && known?.valid && (!needsParent || known.info.parentIdTag))
    return done(known.info);
  port.authorize(idTag, (info) =>
    station.update(() => {
      if (info) learn(station, idTag, info);
      if (!info || !isAccepted(info, station.now)) return done(undefined);
      done({ ...info, parentIdTag: info.parentIdTag ?? known?.info.parentIdTag });
    }),
  );
}

/** Whether a start may be tried: the connector is free, and not surely reserved for another. */
export function mayStart(station: Station, connector: Connector, request: StartRequest): boolean {
  if (!station.running || connector.id === 0 || connector.claim || connector.lockedFor)
    return false;
  if (!admitsStart(connector.status) || !admitsStart(connector.actualStatus)) return false;
  const { candidates, needed } = reservationsFor(station, connector);
  if (!needed) return true;
  const parentIdTag = station.tags.lookUp(request.idTag, station.now)?.info.parentIdTag;
  const mayLearnParent = request.authorize && parentIdTag === undefined;
  return candidates.some(
    (each) => isHeldFor(each, request.idTag, parentIdTag) || (mayLearnParent && each.parentIdTag),
  );
}

/** Claims a connector at once, and starts as soon as the tag is authorized and a cable is in. */
export function requestStart(
  station: Station,
  connector: Connector,
  request: StartRequest,
  done?: (outcome: StartOutcome) => void,
): void {
  if (!mayStart(station, connector, request)) return done?.('refused');
  const { idTag, profile } = request;
  const claim: Claim = { idTag, profile };
  connector.claim = claim;
  const proceed = (info: IdTagInfo | undefined): void => {
    // A fault or a reset may have ended the claim while the answer was on its way.
    const outcome =
      connector.claim === claim ? admit(station, connector, request, info) : 'refused';
    done?.(outcome);
  };
  if (!request.authorize)
    return proceed(station.tags.lookUp(idTag, station.now)?.info ?? { status: 'Accepted' });
  const { candidates, needed } = reservationsFor(station, connector);
  authorize(station, idTag, proceed, needed && !candidates.some((each) => isHeldFor(each, idTag)));
}

function admit(
  station: Station,
  connector: Connector,
  request: StartRequest,
  info: IdTagInfo | undefined,
): StartOutcome {
  const claim = connector.claim!;
  const { candidates, needed } = reservationsFor(station, connector);
  const reservation = candidates.find((each) => isHeldFor(each, claim.idTag, info?.parentIdTag));
  if (!info || (needed && !reservation)) {
    connector.claim = undefined;
    return 'refused';
  }
  claim.idTagInfo = info;
  claim.reservationId = reservation?.id;
  claim.cableDueAt = station.now + (station.values.ConnectionTimeOut * 1000 || Infinity);
  connector.finished = false;
  station.moveTo(connector, 'Preparing');
  if (connector.cable === 'none') {
    if (!request.plug) return 'waiting';
    insertCable(station, connector, 'simulated', request.vehicle);
  } else if (request.vehicle) connector.battery = new Battery(request.vehicle);
  beginTransaction(station, connector);
  return 'started';
}

export function insertCable(
  station: Station,
  connector: Connector,
  cable: 'manual' | 'simulated',
  vehicle = station.vehicle,
): void {
  connector.cable = cable;
  connector.battery = vehicle && new Battery(vehicle);
  station.port.plugChanged(connector);
}

export function removeCable(station: Station, connector: Connector): void {
  connector.cable = 'none';
  connector.battery = undefined;
  connector.finished = connector.lockedFor !== undefined;
  station.port.plugChanged(connector);
}

/** Turns an authorized claim into a transaction. */
export function beginTransaction(station: Station, connector: Connector): void {
  const { idTag, idTagInfo, profile, reservationId } = connector.claim!;
  const reserved = reservationId !== undefined && cancelReservation(station, reservationId);
  const transaction: Transaction = {
    connectorId: connector.id,
    idTag,
    startedAt: station.now,
    meterStartWh: wholeWh(connector.energyWh),
    reservationId: reserved ? reservationId : undefined,
    readings: [],
    id: undefined,
    parentIdTag: idTagInfo?.parentIdTag,
  };
  connector.claim = undefined;
  connector.transaction = transaction;
  transaction.readings.push(station.readMeter(connector, 'Transaction.Begin'));
  if (profile) station.profiles = withProfile(station.profiles, connector.id, profile);
  station.port.transactionStarted(transaction);
}

/** Takes in what the central system said of the tag of a transaction, which may be over by now. */
export function judgeTag(
  station: Station,
  idTag: string,
  info: IdTagInfo,
  started?: Transaction,
): void {
  learn(station, idTag, info);
  const connector = started && station.connector(started.connectorId);
  if (!started || connector?.transaction !== started) return;
  started.parentIdTag = info.parentIdTag ?? started.parentIdTag;
  if (info.status === 'Accepted') return;
  if (station.values.StopTransactionOnInvalidId)
    stopTransaction(station, connector, 'DeAuthorized');
  else started.cutOffWh = started.meterStartWh + station.values.MaxEnergyOnInvalidId;
}

/** Gives false if no transaction runs. */
export function stopTransaction(
  station: Station,
  connector: Connector,
  reason: StopReason,
  idTag?: string,
): boolean {
  const { transaction } = connector;
  if (!transaction) return false;
  transaction.meterStopWh = wholeWh(connector.energyWh);
  transaction.readings.push(station.readMeter(connector, 'Transaction.End'));
  connector.transaction = undefined;
  connector.finished = connector.cable !== 'none';
  if (station.profiles.length > 0) {
    station.profiles = station.profiles.filter(
      ({ purpose, connectorId }) => purpose !== 'TxProfile' || connectorId !== connector.id,
    );
  }
  station.port.transactionStopped(transaction, reason, idTag);
  if (connector.actualStatus !== 'Faulted') station.moveTo(connector, 'Finishing');
  if (connector.cable === 'simulated') removeCable(station, connector);
  return true;
}

/** What a reset or a loss of power does to the connectors. */
export function interruptAll(station: Station, reason: StopReason): void {
  station.running = false;
  for (const connector of station.connectors) {
    connector.claim = undefined;
    stopTransaction(station, connector, reason);
  }
}
