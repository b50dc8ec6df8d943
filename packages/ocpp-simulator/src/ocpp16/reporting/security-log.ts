import { formatDateTime, parseDateTime } from '../../dates.js';
import type { Request } from '../messages/types.js';
import type { ChargePoint } from '../handlers/handlers.js';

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

export class SecurityLog {
  entries: SecurityEvent[] = [];
  readonly #point: ChargePoint;

  constructor(point: ChargePoint) {
    this.#point = point;
  }

  record(type: string, techInfo?: string, send = criticalEvents.has(type)): void {
    const { station, reporter } = this.#point;
    const event = {
      type,
      timestamp: formatDateTime(station.catchUp()),
      techInfo: techInfo || undefined,
    };
    if (type === 'SecurityLogWasCleared') this.entries = [];
    if (this.entries.push(event) > MAX_ENTRIES) this.entries.shift();
    if (send) reporter.notify('SecurityEventNotification', event);
  }

  /** One line of JSON for each event of a period, or nothing if it has none. */
  text(from: number, to: number): string | undefined {
    const lines = this.entries
      .filter(({ timestamp }) => parseDateTime(timestamp) >= from && parseDateTime(timestamp) <= to)
      .map((event) => `${JSON.stringify(event)}\n`);
    return lines.join('') || undefined;
  }
}
