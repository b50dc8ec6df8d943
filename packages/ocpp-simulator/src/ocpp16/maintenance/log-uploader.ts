import { formatDateTime, parseDateTime } from '../../dates.js';
import type { Model } from '../../model/model.js';
import { upload, type Retries } from '../../transfer/transfer.js';
import type { DiagnosticsStatus } from '../messages/types.js';
import type { Reporter } from '../reporting/reporter.js';
import type { Transfers } from './transfers.js';

interface Upload extends Retries {
  kind: 'diagnostics' | 'security';
  location: string;
  content: string;
  /** Set for GetLog, which has its own notification. */
  requestId?: number;
}

/** The text of a diagnostics file, or nothing if the station did not exist in that period. */
export type Diagnostics = (from: number, to: number) => string | undefined;

export function periodOf(
  from: string | undefined,
  to: string | undefined,
): [from: number, to: number] {
  return [from ? parseDateTime(from) : -Infinity, to ? parseDateTime(to) : Infinity];
}

interface UploaderParts {
  readonly model: Pick<Model, 'evseId' | 'now'>;
  readonly transfers: Transfers;
  readonly reporter: Pick<Reporter, 'notify'>;
}

/** Uploads diagnostics and logs, one at a time. */
export class LogUploader {
  /** The last that was reported. */
  status: DiagnosticsStatus = 'Idle';
  requestId: number | undefined;
  readonly #parts: UploaderParts;
  #running: AbortController | undefined;

  constructor(parts: UploaderParts) {
    this.#parts = parts;
  }

  get busy(): boolean {
    return this.#running !== undefined;
  }

  /** Ends any running upload, begins this one, and gives the name of its file. */
  start(job: Upload): string {
    const { model, transfers } = this.#parts;
    const stamp = formatDateTime(model.now).replace(/[-:.]/g, '');
    const fileName = `${job.kind}-${model.evseId.replace(/[^\w-]/g, '_')}-${stamp}.log`;
    this.cancel();
    const { signal } = (this.#running = new AbortController());
    this.requestId = job.requestId;
    this.#report('Uploading');
    transfers
      .run('The upload', job, signal, (rules) => upload(job.location, fileName, job.content, rules))
      .then(
        (uploaded) => {
          if (signal.aborted) return;
          this.#running = undefined;
          this.#report(uploaded ? 'Uploaded' : 'UploadFailed');
        },
        // It was cancelled, and whoever did so reports what there is to report.
        () => {},
      );
    return fileName;
  }

  cancel(): void {
    this.#running?.abort();
    this.#running = undefined;
  }

  /** A loss of power fails the upload. */
  interrupt(): void {
    if (this.busy) this.#report('UploadFailed');
    this.cancel();
  }

  #report(status: DiagnosticsStatus): void {
    const { reporter } = this.#parts;
    const { requestId } = this;
    this.status = status;
    if (requestId === undefined) reporter.notify('DiagnosticsStatusNotification', { status });
    else
      reporter.notify('LogStatusNotification', {
        status: status === 'UploadFailed' ? 'UploadFailure' : status,
        requestId,
      });
  }
}
