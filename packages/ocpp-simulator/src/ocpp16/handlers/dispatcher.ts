import type { Action, Command } from '../messages/types.js';
import type { FeatureProfile } from '../keys/keys.js';
import type { ChargePoint, Handlers } from './handlers.js';
import { core } from './core.js';
import { firmwareManagement } from './firmware-management.js';
import { localAuthList } from './local-auth-list.js';
import { remoteTrigger } from './remote-trigger.js';
import { reservation } from './reservation.js';
import { security } from './security.js';
import { smartCharging } from './smart-charging.js';

type Feature = FeatureProfile | 'Security';
type AnyHandler = (point: ChargePoint, request: unknown) => object | Promise<object>;

const features: Record<Feature, Handlers> = {
  Core: core,
  FirmwareManagement: firmwareManagement,
  LocalAuthListManagement: localAuthList,
  Reservation: reservation,
  SmartCharging: smartCharging,
  RemoteTrigger: remoteTrigger,
  Security: security,
};

const table = new Map<string, { feature: Feature; handler: AnyHandler }>();
for (const [feature, handlers] of Object.entries(features)) {
  for (const [action, handler] of Object.entries(handlers)) {
    table.set(action, { feature: feature as Feature, handler: handler as AnyHandler });
  }
}

/** Whether a station can carry out a command at all. */
export function canHandle({ securityLog }: ChargePoint, action: Action): action is Command {
  const feature = table.get(action)?.feature;
  // A station with signed updates takes no others.
  return (
    feature !== undefined && (securityLog ? action !== 'UpdateFirmware' : feature !== 'Security')
  );
}

/** Whether a station takes a command from its central system. */
export function offers(point: ChargePoint, action: Action): boolean {
  if (!canHandle(point, action)) return false;
  const allowed = point.settings.brandProfile?.allowedActions;
  if (allowed?.length) return allowed.includes(action);
  const { feature } = table.get(action)!;
  // Core is never absent, and the answers of the list's commands can say that there is no list.
  if (feature === 'Core' || feature === 'Security' || feature === 'LocalAuthListManagement')
    return true;
  return point.values.SupportedFeatureProfiles.includes(feature);
}

/** Carries out a valid command. */
export function runCommand(
  point: ChargePoint,
  action: Action,
  request: unknown,
): object | Promise<object> {
  return point.station.update(() => table.get(action)!.handler(point, request));
}
