import { formatDateTime, parseDateTime } from '../../dates.js';
import type { DiagnosticsStatus } from '../messages/types.js';
import { upload, withRetries, type Retries } from '../../transfer/transfer.js';
import type { ChargePoint } from '../handlers/handlers.js';

interface Upload extends Retries {
  kind: 'diagnostics' | 'security';
  location: string;
  content: string;
  /** Set for GetLog, which has its own notification. */
  requestId?: number;
}

export function periodOf(
  from: string | undefined,
  to: string | undefined,
): [from: number, to: number] {
  return [from ? parseDateTime(from) : -Infinity, to ? parseDateTime(to) : Infinity];
}

/** Uploads diagnostics and logs, one at a time. */
export class LogUploader {
  /** The last that was reported. */
  status: DiagnosticsStatus = 'Idle';
  requestId: number | undefined;
  readonly #point: ChargePoint;
  #running: AbortController | undefined;

  constructor(point: ChargePoint) {
    this.#point = point;
  }

  get busy(): boolean {
    return this.#running !== undefined;
  }

  /** Ends any running upload, begins this one, and gives the name of its file. */
  start(job: Upload): string {
    const { evseId, station } = this.#point;
    const stamp = formatDateTime(station.now).replace(/[-:.]/g, '');
    const fileName = `${job.kind}-${evseId.replace(/[^\w-]/g, '_')}-${stamp}.log`;
    this.cancel();
    const { signal } = (this.#running = new AbortController());
    const rules = this.#point.transferRules(signal);
    this.requestId = job.requestId;
    this.#report('Uploading');
    withRetries('The upload', job, this.#point, signal, () =>
      upload(job.location, fileName, job.content, rules),
    ).then(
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
    const { reporter } = this.#point;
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
