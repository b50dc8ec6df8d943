import { isUsable, withProfile } from '../../model/charging-profiles.js';
import type { Connector } from '../../model/connector.js';
import { releaseLock, setOperative } from '../../model/driver.js';
import type { Model } from '../../model/model.js';
import { isHeldFor } from '../../model/reservations.js';
import {
  mayStart,
  requestStart,
  stopTransaction,
  type StartRequest,
} from '../../model/transactions.js';
import type { ChargingProfile } from '../../terms.js';
import type { Values } from '../keys/keys.js';
import type { Link } from '../link/link.js';
import type { PowerCycle } from '../maintenance/power-cycle.js';
import type { Request, Response } from '../messages/types.js';
import type { Reporter } from '../reporting/reporter.js';
import { verdict, type Handlers } from './handlers.js';

/** Answers the DataTransfer calls of one vendor. Giving nothing means `UnknownMessageId`. */
export type DataTransferHandler = (
  request: Request<'DataTransfer'>,
) => Response<'DataTransfer'> | undefined | Promise<Response<'DataTransfer'> | undefined>;

/** The DataTransfer handlers of a station, by vendor in lower case. */
export interface Vendors {
  handlers?: Map<string, DataTransferHandler>;
}

export interface CoreParts {
  readonly model: Model;
  readonly values: Values;
  readonly link: Pick<Link, 'unregistered'>;
  readonly reporter: Pick<Reporter, 'reportError'>;
  readonly powerCycle: Pick<PowerCycle, 'reboot'>;
  readonly faults: { resetFailures: number };
  readonly vendors: Vendors;
}

function fitsNewTransaction({ rules, profiles }: Model, profile: ChargingProfile): boolean {
  return (
    profile.chargingProfilePurpose === 'TxProfile' &&
    isUsable(profile, rules) &&
    withProfile(profiles, 0, profile).length <= rules.MaxChargingProfilesInstalled
  );
}

/** The connector that is reserved for the tag, else one where a car waits, else the lowest free one. */
function chooseConnector(model: Model, request: StartRequest): Connector | undefined {
  const possible = model.connectors.filter((each) => mayStart(model, each, request));
  const isOwn = (connector: Connector): boolean => {
    const reservation = model.reservationOn(connector);
    return reservation !== undefined && isHeldFor(reservation, request.idTag);
  };
  const hasCar = ({ status, cable }: Connector): boolean =>
    status === 'Preparing' && cable !== 'none';
  const isFree = ({ status }: Connector): boolean =>
    status === 'Available' || status === 'Preparing';
  return possible.find(isOwn) ?? possible.find(hasCar) ?? possible.find(isFree) ?? possible[0];
}

export const core: Handlers<CoreParts> = {
  ChangeAvailability({ model }, { connectorId, type }) {
    const connector = model.connector(connectorId);
    if (!connector) return { status: 'Rejected' };
    return {
      status: setOperative(model, connector, type === 'Operative') ? 'Scheduled' : 'Accepted',
    };
  },

  ClearCache({ model }) {
    model.tags.cache = undefined;
    return { status: 'Accepted' };
  },

  DataTransfer({ vendors }, request) {
    const handler = vendors.handlers?.get(request.vendorId.toLowerCase());
    if (!handler) return { status: 'UnknownVendorId' };
    const unknown = { status: 'UnknownMessageId' } as const;
    const response = handler(request);
    return response instanceof Promise
      ? response.then((given) => given ?? unknown)
      : (response ?? unknown);
  },

  RemoteStartTransaction({ model, values, link }, { connectorId, idTag, chargingProfile }) {
    // A station without smart charging ignores the profile.
    const profile = values.SupportedFeatureProfiles.includes('SmartCharging')
      ? chargingProfile
      : undefined;
    if (link.unregistered || (profile && !fitsNewTransaction(model, profile)))
      return verdict(false);
    const request = {
      idTag,
      profile,
      authorize: values.AuthorizeRemoteTxRequests,
      plug: model.autoPlug,
    };
    const connector =
      connectorId === undefined ? chooseConnector(model, request) : model.connector(connectorId);
    if (!connector || !mayStart(model, connector, request)) return verdict(false);
    requestStart(model, connector, request);
    return verdict(true);
  },

  RemoteStopTransaction({ model, link }, { transactionId }) {
    const connector = model.connectors.find(({ transaction }) => transaction?.id === transactionId);
    return verdict(
      !link.unregistered && connector !== undefined && stopTransaction(model, connector, 'Remote'),
    );
  },

  Reset({ model, values, faults, reporter, powerCycle }, { type }, afterAnswer) {
    const fails = faults.resetFailures > values.ResetRetries;
    faults.resetFailures = 0;
    if (fails) reporter.reportError(model.main, 'ResetFailure');
    else afterAnswer(() => void powerCycle.reboot(type));
    return { status: 'Accepted' };
  },

  UnlockConnector({ model, reporter }, { connectorId }) {
    const connector = model.connector(connectorId);
    if (!connector || connectorId === 0 || !model.hasLock) return { status: 'NotSupported' };
    stopTransaction(model, connector, 'UnlockCommand');
    if (connector.lockJammed) {
      reporter.reportError(connector, 'ConnectorLockFailure');
      return { status: 'UnlockFailed' };
    }
    releaseLock(connector);
    return { status: 'Unlocked' };
  },
};
