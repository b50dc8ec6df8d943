import { formatDateTime } from '../../dates.js';
import { CallError } from '../../errors.js';
import { isUsable, withProfile, type InstalledProfile } from '../../model/charging-profiles.js';
import { compositeSchedule } from '../../model/composite-schedule.js';
import type { Connector } from '../../model/connector.js';
import type { ChargingProfile } from '../../terms.js';
import { verdict, type Handlers } from './handlers.js';

function suitsConnector(
  { chargingProfilePurpose, transactionId }: ChargingProfile,
  { id, transaction }: Connector,
): boolean {
  if (chargingProfilePurpose === 'ChargePointMaxProfile') return id === 0;
  if (chargingProfilePurpose === 'TxDefaultProfile') return true;
  return (
    transaction !== undefined && (transactionId === undefined || transactionId === transaction.id)
  );
}

export const smartCharging: Handlers = {
  ClearChargingProfile({ station }, { id, connectorId, chargingProfilePurpose, stackLevel }) {
    const matches = ({ profile, ...installed }: InstalledProfile): boolean =>
      id === undefined
        ? (connectorId ?? installed.connectorId) === installed.connectorId &&
          (chargingProfilePurpose ?? profile.chargingProfilePurpose) ===
            profile.chargingProfilePurpose &&
          (stackLevel ?? profile.stackLevel) === profile.stackLevel
        : id === profile.chargingProfileId;
    const before = station.profiles;
    station.profiles = before.filter((installed) => !matches(installed));
    return { status: station.profiles.length < before.length ? 'Accepted' : 'Unknown' };
  },

  GetCompositeSchedule({ station }, { connectorId, duration, chargingRateUnit = 'A' }) {
    const connector = station.connector(connectorId);
    if (!connector || duration < 0) return verdict(false);
    return {
      status: 'Accepted',
      connectorId,
      scheduleStart: formatDateTime(station.now),
      chargingSchedule: compositeSchedule(
        station,
        connector,
        station.now,
        duration,
        chargingRateUnit,
      ),
    };
  },

  SetChargingProfile({ station, values }, { connectorId, csChargingProfiles: profile }) {
    const connector = station.connector(connectorId);
    if (!connector)
      throw new CallError(
        'PropertyConstraintViolation',
        `connectorId ${connectorId} does not exist`,
      );
    if (!suitsConnector(profile, connector) || !isUsable(profile, values)) return verdict(false);
    const profiles = withProfile(station.profiles, connectorId, profile);
    if (profiles.length > values.MaxChargingProfilesInstalled) return verdict(false);
    station.profiles = profiles;
    return verdict(true);
  },
};
