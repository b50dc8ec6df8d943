import type { FeatureProfile } from '../keys/keys.js';
import type { FaultPlan } from '../link/faults.js';
import type { Action } from '../messages/types.js';
import type { RpcHost } from '../rpc/peer.js';
import type { Saver } from '../saver.js';
import {
  changeKey,
  configuration,
  type ConfigurationParts,
  type ConfigurationStatus,
} from './configuration.js';
import { core, type CoreParts } from './core.js';
import { firmwareManagement, type FirmwareManagementParts } from './firmware-management.js';
import type { AfterAnswer, Handlers } from './handlers.js';
import { localAuthList, type LocalAuthListParts } from './local-auth-list.js';
import { remoteTrigger, type RemoteTriggerParts } from './remote-trigger.js';
import { reservation } from './reservation.js';
import { security, type SecurityParts } from './security.js';
import { smartCharging } from './smart-charging.js';

type HandlerParts = CoreParts &
  ConfigurationParts &
  FirmwareManagementParts &
  LocalAuthListParts &
  RemoteTriggerParts &
  SecurityParts;

type DispatcherParts = HandlerParts & { readonly faults: FaultPlan; readonly saver: Saver };

type Feature = FeatureProfile | 'Security';
type AnyHandler = (
  parts: HandlerParts,
  request: unknown,
  afterAnswer: AfterAnswer,
) => object | Promise<object>;

const features: Record<Feature, Handlers<HandlerParts>> = {
  Core: { ...core, ...configuration },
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

/** The station's side of a conversation: hands each command to its handler. */
export class Dispatcher implements RpcHost {
  readonly #parts: DispatcherParts;
  #afterAnswer: (() => void) | undefined;

  constructor(parts: DispatcherParts) {
    this.#parts = parts;
  }

  get callTimeoutMs(): number {
    return this.#parts.values.MessageTimeout * 1000;
  }

  get silent(): boolean {
    return this.#parts.link.registration.status === 'Rejected';
  }

  get faults(): FaultPlan {
    return this.#parts.faults;
  }

  /** Whether the station can carry out a command at all. */
  canHandle(action: Action): boolean {
    const feature = table.get(action)?.feature;
    if (feature === undefined) return false;
    // A station with signed updates takes no others.
    return this.#parts.securityLog ? action !== 'UpdateFirmware' : feature !== 'Security';
  }

  /** Whether the station takes a command from its central system. */
  offers(action: Action): boolean {
    if (!this.canHandle(action)) return false;
    const allowed = this.#parts.brandProfile?.allowedActions;
    if (allowed?.length) return allowed.includes(action);
    const { feature } = table.get(action)!;
    // Core is never absent, and the answers of the list's commands can say that there is no list.
    if (feature === 'Core' || feature === 'Security' || feature === 'LocalAuthListManagement')
      return true;
    return this.#parts.values.SupportedFeatureProfiles.includes(feature);
  }

  handleCall(action: Action, request: unknown): object | Promise<object> {
    const parts = this.#parts;
    const { handler } = table.get(action)!;
    parts.saver.save();
    return parts.model.update(() => handler(parts, request, (task) => (this.#afterAnswer = task)));
  }

  onAnswered(): void {
    const task = this.#afterAnswer;
    this.#afterAnswer = undefined;
    task?.();
  }

  /** No frame tells of a state that a crash could still lose. */
  beforeWrite(): Promise<void> | undefined {
    return this.#parts.saver.whenSaved();
  }

  /** Changes a key as ChangeConfiguration does, whatever the brand allows. */
  changeKey(name: string, value: string): ConfigurationStatus {
    const parts = this.#parts;
    parts.saver.save();
    const status = parts.model.update(() =>
      changeKey(parts, name, value, (task) => (this.#afterAnswer = task)),
    );
    this.onAnswered();
    return status;
  }
}
