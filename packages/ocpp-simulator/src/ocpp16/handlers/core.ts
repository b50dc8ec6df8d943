import { isUsable, withProfile } from '../../model/charging-profiles.js';
import type { Connector } from '../../model/connector.js';
import { releaseLock, setOperative } from '../../model/driver.js';
import type { Station } from '../../model/model.js';
import {
  mayStart,
  requestStart,
  stopTransaction,
  type StartRequest,
} from '../../model/transactions.js';
import { isHeldFor } from '../../model/reservations.js';
import type { ChargingProfile } from '../../terms.js';
import { verdict, type Handlers } from './handlers.js';
import { configuration } from './configuration.js';

function fitsNewTransaction({ values, profiles }: Station, profile: ChargingProfile): boolean {
  return (
    profile.chargingProfilePurpose === 'TxProfile' &&
    isUsable(profile, values) &&
    withProfile(profiles, 0, profile).length <= values.MaxChargingProfilesInstalled
  );
}

/** The connector that is reserved for the tag, or else the lowest free one. */
function chooseConnector(station: Station, request: StartRequest): Connector | undefined {
  const possible = station.connectors.filter((each) => mayStart(station, each, request));
  const isOwn = (connector: Connector): boolean => {
    const reservation = station.reservationOn(connector);
    return reservation !== undefined && isHeldFor(reservation, request.idTag);
  };
  const isFree = ({ status }: Connector): boolean =>
    status === 'Available' || status === 'Preparing';
  return possible.find(isOwn) ?? possible.find(isFree) ?? possible[0];
}

export const core: Handlers = {
  ...configuration,

  ChangeAvailability({ station }, { connectorId, type }) {
    const connector = station.connector(connectorId);
    if (!connector) return { status: 'Rejected' };
    return {
      status: setOperative(station, connector, type === 'Operative') ? 'Scheduled' : 'Accepted',
    };
  },

  ClearCache({ station }) {
    station.tags.cache = undefined;
    return { status: 'Accepted' };
  },

  DataTransfer({ dataTransferHandlers }, request) {
    const handler = dataTransferHandlers?.get(request.vendorId.toLowerCase());
    if (!handler) return { status: 'UnknownVendorId' };
    const unknown = { status: 'UnknownMessageId' } as const;
    const response = handler(request);
    return response instanceof Promise
      ? response.then((given) => given ?? unknown)
      : (response ?? unknown);
  },

  RemoteStartTransaction({ station, values, link }, { connectorId, idTag, chargingProfile }) {
    // A station without smart charging ignores the profile.
    const profile = values.SupportedFeatureProfiles.includes('SmartCharging')
      ? chargingProfile
      : undefined;
    if (link.unregistered || (profile && !fitsNewTransaction(station, profile)))
      return verdict(false);
    const request = {
      idTag,
      profile,
      authorize: values.AuthorizeRemoteTxRequests,
      plug: station.autoPlug,
    };
    const connector =
      connectorId === undefined
        ? chooseConnector(station, request)
        : station.connector(connectorId);
    if (!connector || !mayStart(station, connector, request)) return verdict(false);
    requestStart(station, connector, request);
    return verdict(true);
  },

  RemoteStopTransaction({ station, link }, { transactionId }) {
    const connector = station.connectors.find(
      ({ transaction }) => transaction?.id === transactionId,
    );
    return verdict(
      !link.unregistered &&
        connector !== undefined &&
        stopTransaction(station, connector, 'Remote'),
    );
  },

  Reset(point, { type }) {
    const { faults, station, values } = point;
    const fails = faults !== undefined && faults.resetFailures > values.ResetRetries;
    if (faults) faults.resetFailures = 0;
    if (fails) point.reporter.reportError(station.main, 'ResetFailure');
    else point.afterAnswer(() => void point.reboot(type));
    return { status: 'Accepted' };
  },

  UnlockConnector({ station, settings, reporter }, { connectorId }) {
    const connector = station.connector(connectorId);
    if (!connector || connectorId === 0 || !settings.hasLock) return { status: 'NotSupported' };
    stopTransaction(station, connector, 'UnlockCommand');
    if (connector.lockJammed) {
      reporter.reportError(connector, 'ConnectorLockFailure');
      return { status: 'UnlockFailed' };
    }
    releaseLock(connector);
    return { status: 'Unlocked' };
  },
};
