import type { Clock } from '../../clock.js';
import type { OcppError } from '../../errors.js';
import type { FaultPlan } from '../link/faults.js';
import type { Link } from '../link/link.js';
import type { Reporter } from '../reporting/reporter.js';
import type { BootOptions, Command, Request, Response } from '../messages/types.js';
import type { CertificateStore } from '../security/certificate-store.js';
import type { Values } from '../keys/keys.js';
import type { Station } from '../../model/model.js';
import type { TransferRules } from '../../transfer/location.js';
import type { BrandProfile } from './brand.js';
import type { FirmwareUpdater } from '../maintenance/firmware-updater.js';
import type { LogUploader } from '../maintenance/log-uploader.js';
import type { SecurityLog } from '../reporting/security-log.js';

/** Answers the DataTransfer calls of one vendor. Giving nothing means `UnknownMessageId`. */
export type DataTransferHandler = (
  request: Request<'DataTransfer'>,
) => Response<'DataTransfer'> | undefined | Promise<Response<'DataTransfer'> | undefined>;

/** What the handlers of the feature profiles work on. */
export interface ChargePoint {
  readonly evseId: string;
  readonly station: Station;
  readonly values: Values;
  readonly clock: Clock;
  readonly link: Link;
  readonly reporter: Reporter;
  readonly boot: BootOptions;
  readonly settings: {
    readonly brandProfile?: BrandProfile;
    readonly hasLock: boolean;
    readonly password?: string;
  };
  readonly faults: FaultPlan | undefined;
  readonly firmware: FirmwareUpdater;
  readonly uploader: LogUploader;
  readonly certificates: CertificateStore;
  /** Present where the whitepaper's messages are turned on. */
  readonly securityLog: SecurityLog | undefined;
  /** By vendor, in lower case. */
  readonly dataTransferHandlers: ReadonlyMap<string, DataTransferHandler> | undefined;
  chargerPassword: string | undefined;
  /** The text of a diagnostics file, or nothing if the station did not exist in that period. */
  diagnostics(from: number, to: number): string | undefined;
  transferRules(signal: AbortSignal): TransferRules;
  setFirmwareVersion(version: string): void;
  onFirmwareStatus(status: string): void;
  /** Runs once the command at hand is answered. */
  afterAnswer(task: () => void): void;
  /** Resolves when the station is up again. */
  reboot(type: 'Hard' | 'Soft'): Promise<void>;
  whenPowered(): Promise<void>;
  warn(error: OcppError): void;
}

type Handler<A extends Command> = (
  point: ChargePoint,
  request: Request<A>,
) => Response<A> | Promise<Response<A>>;

export type Handlers = { [A in Command]?: Handler<A> };

export function verdict(accepted: boolean): { status: 'Accepted' | 'Rejected' } {
  return { status: accepted ? 'Accepted' : 'Rejected' };
}
