import { formatDateTime, parseDateTime } from '../../dates.js';
import type { Model } from '../../model/model.js';
import type { Request } from '../messages/types.js';
import type { Reporter } from './reporter.js';

const MAX_ENTRIES = 1000;

/** These go to the central system too. */
const criticalEvents = new Set([
  'StartupOfTheDevice',
  'ResetOrReboot',
  'FirmwareUpdated',
  'SettingSystemTime',
  'SecurityLogWasCleared',
  'MemoryExhaustion',
  'TamperDetectionActivated',
  'InvalidFirmwareSignature',
  'InvalidFirmwareSigningCertificate',
]);

export type SecurityEvent = Request<'SecurityEventNotification'>;

/** The log of the security whitepaper, whose critical events the central system is told of. */
export class SecurityLog {
  entries: SecurityEvent[] = [];
  readonly #model: Pick<Model, 'catchUp'>;
  readonly #reporter: Pick<Reporter, 'notify'>;

  constructor(model: Pick<Model, 'catchUp'>, reporter: Pick<Reporter, 'notify'>) {
    this.#model = model;
    this.#reporter = reporter;
  }

  record(type: string, techInfo?: string, send = criticalEvents.has(type)): void {
    const event = {
      type,
      timestamp: formatDateTime(this.#model.catchUp()),
      techInfo: techInfo || undefined,
    };
    if (type === 'SecurityLogWasCleared') this.entries = [];
    if (this.entries.push(event) > MAX_ENTRIES) this.entries.shift();
    if (send) this.#reporter.notify('SecurityEventNotification', event);
  }

  /** One line of JSON for each event of a period, or nothing if it has none. */
  text(from: number, to: number): string | undefined {
    const lines = this.entries
      .filter(({ timestamp }) => parseDateTime(timestamp) >= from && parseDateTime(timestamp) <= to)
      .map((event) => `${JSON.stringify(event)}\n`);
    return lines.join('') || undefined;
  }
}
