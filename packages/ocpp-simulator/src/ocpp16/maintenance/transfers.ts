import { rootCertificates } from 'node:tls';
import type { Clock } from '../../clock.js';
import type { OcppError } from '../../errors.js';
import type { TransferRules } from '../../transfer/location.js';
import { withRetries, type Retries } from '../../transfer/transfer.js';
import type { Values } from '../keys/keys.js';
import type { Announcer } from '../reporting/events.js';
import type { CertificateStore } from '../security/certificate-store.js';

interface TransferParts {
  readonly clock: Clock;
  readonly values: Values;
  readonly certificates: CertificateStore;
  readonly events: Announcer;
  readonly allowedHosts: readonly string[] | undefined;
}

/** Runs a station's downloads and uploads, under its rules and with retries. */
export class Transfers {
  readonly #parts: TransferParts;

  constructor(parts: TransferParts) {
    this.#parts = parts;
  }

  /** Tells whether one of the attempts succeeded. Rejects only when aborted. */
  run(
    what: string,
    retries: Retries,
    signal: AbortSignal,
    attempt: (rules: TransferRules) => Promise<void>,
  ): Promise<boolean> {
    const { clock, events } = this.#parts;
    const rules = this.#rules(signal);
    const warn = (error: OcppError): void => events.warn(error);
    return withRetries(what, retries, { clock, warn }, signal, () => attempt(rules));
  }

  /** File servers may have a public certificate, or one from the central system's own authority. */
  #rules(signal: AbortSignal): TransferRules {
    const { values, certificates, allowedHosts } = this.#parts;
    const hosts = allowedHosts ?? process.env.FIRMWARE_ALLOWED_HOSTS?.split(',') ?? [];
    const { ca } = certificates.tls;
    return {
      protocols: values.SupportedFileTransferProtocols,
      allowedHosts: hosts.map((host) => host.trim().toLowerCase()).filter(Boolean),
      ca: ca ? [...rootCertificates, ...[ca].flat().map(String)] : undefined,
      signal,
    };
  }
}
