import type { X509Certificate } from 'node:crypto';
import { sleepOn, spanOn } from '../../clock.js';
import type { Model } from '../../model/model.js';
import { versionIn } from '../../transfer/location.js';
import { download, type Retries } from '../../transfer/transfer.js';
import type { FirmwareStatus, Request, SignedFirmwareStatus } from '../messages/types.js';
import type { Nameplate } from '../nameplate.js';
import type { Announcer } from '../reporting/events.js';
import type { Reporter } from '../reporting/reporter.js';
import type { SecurityLog } from '../reporting/security-log.js';
import { SignatureCheck } from '../security/certificates.js';
import type { PowerCycle } from './power-cycle.js';
import type { Transfers } from './transfers.js';

const INSTALL_S = 1;

interface Update extends Retries {
  location: string;
  retrieveAt: number;
  installAt?: number;
  signed?: { requestId: number; signer: X509Certificate; signature: string };
}

/** The nearest plain status of those that only a signed update has. */
const plainStatuses: Partial<Record<SignedFirmwareStatus, FirmwareStatus>> = {
  DownloadScheduled: 'Idle',
  SignatureVerified: 'Downloaded',
  InstallScheduled: 'Downloaded',
  InstallRebooting: 'Installing',
};

interface FirmwareParts {
  readonly model: Model;
  readonly nameplate: Nameplate;
  readonly transfers: Transfers;
  readonly powerCycle: Pick<PowerCycle, 'reboot' | 'whenPowered'>;
  readonly reporter: Pick<Reporter, 'notify'>;
  readonly securityLog: SecurityLog | undefined;
  readonly faults: { installFails: boolean };
  readonly events: Announcer;
  readonly rebootsAfterInstall: boolean;
}

/** Downloads and installs firmware, one update at a time. */
export class FirmwareUpdater {
  /** The last that was reported. */
  status: SignedFirmwareStatus = 'Idle';
  readonly #parts: FirmwareParts;
  #running: AbortController | undefined;
  #requestId: number | undefined;
  #stage: 'preparing' | 'writing' | 'written' = 'preparing';

  constructor(parts: FirmwareParts) {
    this.#parts = parts;
  }

  get signedProgress(): Request<'SignedFirmwareStatusNotification'> {
    return this.#running ? { status: this.status, requestId: this.#requestId } : { status: 'Idle' };
  }

  get plainProgress(): Request<'FirmwareStatusNotification'> {
    const { status } = this.signedProgress;
    return { status: plainStatuses[status] ?? (status as FirmwareStatus) };
  }

  /** Takes the place of an earlier update, unless that one is already being installed. */
  update(job: Update): 'Accepted' | 'AcceptedCanceled' | 'Rejected' {
    return this.#start(job.signed?.requestId, async (signal) => {
      if (await this.#fetch(job, signal)) await this.#install(versionIn(job.location), signal);
    });
  }

  /** Installs an image that needs no download. */
  install(version: string): void {
    this.#start(undefined, (signal) => this.#install(version, signal));
  }

  cancel(): void {
    this.#running?.abort();
    this.#end();
  }

  /** A loss of power fails a download or an installation. An update that only waits lives on. */
  interrupt(): void {
    if (!this.#running || (this.status !== 'Downloading' && this.#stage !== 'writing')) return;
    this.#report(this.status === 'Downloading' ? 'DownloadFailed' : 'InstallationFailed');
    this.cancel();
  }

  #start(
    requestId: number | undefined,
    run: (signal: AbortSignal) => Promise<void>,
  ): 'Accepted' | 'AcceptedCanceled' | 'Rejected' {
    if (this.#stage !== 'preparing') return 'Rejected';
    const replaces = this.#running !== undefined;
    this.cancel();
    const { signal } = (this.#running = new AbortController());
    this.#requestId = requestId;
    this.status = 'Idle';
    run(signal).then(
      () => signal.aborted || this.#end(),
      (error) => {
        if (!signal.aborted) throw error;
      },
    );
    return replaces ? 'AcceptedCanceled' : 'Accepted';
  }

  #end(): void {
    const { model } = this.#parts;
    this.#running = model.onIdle = undefined;
    this.#stage = 'preparing';
    if (model.installing) model.update(() => (model.installing = false));
  }

  async #waitUntil(time: number, status: SignedFirmwareStatus, signal: AbortSignal): Promise<void> {
    const { model, powerCycle } = this.#parts;
    const waitMs = time - model.catchUp();
    if (waitMs > 0 && this.#requestId !== undefined) this.#report(status);
    await sleepOn(model.clock, waitMs, signal);
    await powerCycle.whenPowered();
    signal.throwIfAborted();
  }

  /** Tells whether there is now an image to install. */
  async #fetch(job: Update, signal: AbortSignal): Promise<boolean> {
    const { location, signed } = job;
    await this.#waitUntil(job.retrieveAt, 'DownloadScheduled', signal);
    this.#report('Downloading');
    let check: SignatureCheck | undefined;
    const downloaded = await this.#parts.transfers.run(
      'The firmware download',
      job,
      signal,
      (rules) => {
        check = signed && new SignatureCheck();
        return download(location, rules, (chunk) => check?.update(chunk));
      },
    );
    this.#report(downloaded ? 'Downloaded' : 'DownloadFailed');
    if (!downloaded || !signed) return downloaded;
    if (!check!.passes(signed.signer, signed.signature)) {
      this.#report('InvalidSignature');
      this.#parts.securityLog?.record('InvalidFirmwareSignature');
      return false;
    }
    this.#report('SignatureVerified');
    await this.#waitUntil(job.installAt ?? 0, 'InstallScheduled', signal);
    return true;
  }

  async #install(version: string, signal: AbortSignal): Promise<void> {
    const { model, nameplate, powerCycle, faults, securityLog } = this.#parts;
    const reboots = this.#parts.rebootsAfterInstall;
    // The whitepaper has the station reboot into its installer.
    const rebootsFirst = reboots && this.#requestId !== undefined;
    await new Promise<void>((resolve) =>
      model.update(() => {
        model.installing = true;
        model.onIdle = resolve;
      }),
    );
    signal.throwIfAborted();
    this.#stage = 'writing';
    this.#report(rebootsFirst ? 'InstallRebooting' : 'Installing');
    await sleepOn(model.clock, spanOn(model.clock, INSTALL_S), signal);
    if (faults.installFails) {
      faults.installFails = false;
      return this.#report('InstallationFailed');
    }
    this.#stage = 'written';
    if (version !== '') nameplate.install(version);
    if (reboots) await powerCycle.reboot('Soft');
    signal.throwIfAborted();
    if (rebootsFirst) this.#report('Installing');
    this.#report('Installed');
    securityLog?.record('FirmwareUpdated', version);
  }

  #report(status: SignedFirmwareStatus): void {
    const { reporter } = this.#parts;
    this.status = status;
    if (this.#requestId === undefined)
      reporter.notify('FirmwareStatusNotification', this.plainProgress);
    else reporter.notify('SignedFirmwareStatusNotification', this.signedProgress);
    this.#parts.events.announce('firmware', status);
  }
}
