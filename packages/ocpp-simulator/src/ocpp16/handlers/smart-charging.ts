import { formatDateTime } from '../../dates.js';
import { CallError } from '../../errors.js';
import { isUsable, withProfile, type InstalledProfile } from '../../model/charging-profiles.js';
import { compositeSchedule } from '../../model/composite-schedule.js';
import type { Connector } from '../../model/connector.js';
import type { Model } from '../../model/model.js';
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

export const smartCharging: Handlers<{ readonly model: Model }> = {
  ClearChargingProfile({ model }, { id, connectorId, chargingProfilePurpose, stackLevel }) {
    const matches = ({ profile, ...installed }: InstalledProfile): boolean =>
      id === undefined
        ? (connectorId ?? installed.connectorId) === installed.connectorId &&
          (chargingProfilePurpose ?? profile.chargingProfilePurpose) ===
            profile.chargingProfilePurpose &&
          (stackLevel ?? profile.stackLevel) === profile.stackLevel
        : id === profile.chargingProfileId;
    const before = model.profiles;
    model.profiles = before.filter((installed) => !matches(installed));
    return { status: model.profiles.length < before.length ? 'Accepted' : 'Unknown' };
  },

  GetCompositeSchedule({ model }, { connectorId, duration, chargingRateUnit = 'A' }) {
    const connector = model.connector(connectorId);
    if (!connector || duration < 0) return verdict(false);
    return {
      status: 'Accepted',
      connectorId,
      scheduleStart: formatDateTime(model.now),
      chargingSchedule: compositeSchedule(model, connector, model.now, duration, chargingRateUnit),
    };
  },

  SetChargingProfile({ model }, { connectorId, csChargingProfiles: profile }) {
    const connector = model.connector(connectorId);
    if (!connector)
      throw new CallError(
        'PropertyConstraintViolation',
        `connectorId ${connectorId} does not exist`,
      );
    if (!suitsConnector(profile, connector) || !isUsable(profile, model.rules))
      return verdict(false);
    const profiles = withProfile(model.profiles, connectorId, profile);
    if (profiles.length > model.rules.MaxChargingProfilesInstalled) return verdict(false);
    model.profiles = profiles;
    return verdict(true);
  },
};
