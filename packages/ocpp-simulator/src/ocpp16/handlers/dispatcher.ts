import { CallError } from '../../errors.js';
import type { FeatureProfile } from '../keys/keys.js';
import type { FaultPlan } from '../link/faults.js';
import type { Action, Command, Request } from '../messages/types.js';
import { checkRequest } from '../rpc/frames.js';
import type { AnsweredCall, RpcHost } from '../rpc/roles.js';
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
import { CommandHooks } from './hooks.js';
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

type DispatcherParts = HandlerParts & {
  readonly faults: FaultPlan;
  readonly saver: Saver;
  readonly strict: boolean;
};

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
  #hooks: CommandHooks | undefined;
  /** What is to be done once a command is answered, by its payload. */
  #followUps: WeakMap<object, () => void> | undefined;

  constructor(parts: DispatcherParts) {
    this.#parts = parts;
  }

  get hooks(): CommandHooks {
    return (this.#hooks ??= new CommandHooks());
  }

  get lenient(): boolean {
    return !this.#parts.strict;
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
  #canHandle(action: Action): boolean {
    const feature = table.get(action)?.feature;
    if (feature === undefined) return false;
    // A station with signed updates takes no others.
    return this.#parts.securityLog ? action !== 'UpdateFirmware' : feature !== 'Security';
  }

  /** Whether the station takes a command from its central system. */
  offers(action: Action): boolean {
    if (this.#hooks?.handlerOf(action)) return true;
    if (!this.#canHandle(action)) return false;
    const allowed = this.#parts.brandProfile?.allowedActions;
    if (allowed?.length) return allowed.includes(action);
    const { feature } = table.get(action)!;
    // Core is never absent, and the answers of the list's commands can say that there is no list.
    if (feature === 'Core' || feature === 'Security' || feature === 'LocalAuthListManagement')
      return true;
    return this.#parts.values.SupportedFeatureProfiles.includes(feature);
  }

  handleCall(action: Action, request: unknown): object | Promise<object> {
    const payload = request as Request<Command>;
    const hook = this.#hooks?.handlerOf(action);
    if (!hook) return this.#carryOut(action, payload, payload);
    let own: object | Promise<object> | undefined;
    const proceed = (changed = payload): object | Promise<object> => {
      checkRequest(action, changed);
      this.#parts.link.peer?.holdLine();
      return (own = this.#carryOut(action, changed, payload));
    };
    const orOwn = (answer: object | void): object | Promise<object> => answer ?? own ?? proceed();
    const answer = hook(payload, proceed as Parameters<typeof hook>[1]);
    return answer instanceof Promise ? answer.then(orOwn) : orOwn(answer);
  }

  onAnswered(call: AnsweredCall): void {
    this.#followUps?.get(call.payload as object)?.();
    this.#hooks?.onAnswered(call);
  }

  /** Carries out a command that came by no connection, whatever the brand allows. */
  async execute(action: Command, request: object): Promise<object> {
    if (!this.#hooks?.handlerOf(action)) this.#checkCanHandle(action);
    checkRequest(action, request);
    const payload = structuredClone(request);
    const result = this.handleCall(action, payload);
    const response = result instanceof Promise ? await result : result;
    this.onAnswered({ action, payload });
    return response;
  }

  /** No frame tells of a state that a crash could still lose. */
  beforeWrite(): Promise<void> | undefined {
    return this.#parts.saver.whenSaved();
  }

  /** Changes a key as ChangeConfiguration does, whatever the brand allows. */
  changeKey(name: string, value: string): ConfigurationStatus {
    const parts = this.#parts;
    let followUp: (() => void) | undefined;
    parts.saver.save();
    const status = parts.model.update(() =>
      changeKey(parts, name, value, (task) => (followUp = task)),
    );
    followUp?.();
    return status;
  }

  endWaits(reason: unknown): void {
    this.#hooks?.endWaits(reason);
  }

  /** `received` is the payload as it came, which a user's handler may have replaced. */
  #carryOut(action: Action, request: object, received: object): object | Promise<object> {
    const parts = this.#parts;
    this.#checkCanHandle(action);
    const afterAnswer: AfterAnswer = (task) =>
      (this.#followUps ??= new WeakMap()).set(received, task);
    parts.saver.save();
    return parts.model.update(() => table.get(action)!.handler(parts, request, afterAnswer));
  }

  #checkCanHandle(action: Action): void {
    if (!this.#canHandle(action)) throw new CallError('NotSupported', `${action} is not offered`);
  }
}
