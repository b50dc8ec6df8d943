import { sleep } from '@skein/core';
import type * as bullmq from 'bullmq';
import type { Redis } from 'ioredis';
import { importPeer } from '../peers.js';
import { feature, type RedisLocation } from './connection.js';
import type { HostJob } from './shared-table.js';

const queueName = 'hosts';

/** A dead worker's job moves on within the lock's life and two checks: 9 s. */
const recovery = { lockDuration: 5000, stalledInterval: 2000, maxStalledCount: 2 ** 31 };
const CLOSING_GRACE_MS = 2000;

/** BullMQ's part: it schedules the hosts' jobs, locks them, and recovers those of dead workers. */
export class JobQueue {
  readonly #bullmq: typeof bullmq;
  readonly #location: RedisLocation;
  readonly #options: { connection: Redis; prefix: string };
  readonly #queue: bullmq.Queue<HostJob>;
  readonly #hungUp = new AbortController();
  #worker: bullmq.Worker<HostJob> | undefined;
  #closed: Promise<void> | undefined;

  static async open(location: RedisLocation): Promise<JobQueue> {
    const library = await importPeer(feature, () => import('bullmq'));
    return new JobQueue(library, await location.connect(), location);
  }

  private constructor(library: typeof bullmq, connection: Redis, location: RedisLocation) {
    this.#location = location;
    this.#bullmq = library;
    this.#options = { connection, prefix: location.prefix };
    this.#queue = new library.Queue(queueName, {
      ...this.#options,
      streams: { events: { maxLen: 100 } },
      // A job that failed for good would strand its host.
      defaultJobOptions: { removeOnComplete: true, attempts: 2 ** 31, backoff: 1000 },
    });
    // BullMQ mends its connections itself; an outage that lasts is noticed on the table's.
    this.#queue.on('error', () => {});
  }

  async add(jobs: HostJob[]): Promise<void> {
    const adding = this.#queue.addBulk(
      jobs.map((data) => ({ name: 'host', data, opts: { jobId: `turn-${data.turn}` } })),
    );
    try {
      const isInTime = await this.#endsWithin(this.#location.outageTimeoutMs, adding);
      if (!isInTime) throw new Error('it took no job in time');
    } catch (cause) {
      throw this.#location.explain(cause);
    }
  }

  /** `run` gives the delay before the job's next run, or `undefined` when the job is finished. */
  work(concurrency: number, run: (job: HostJob) => Promise<number | undefined>): void {
    const { Worker, DelayedError } = this.#bullmq;
    const process = async (job: bullmq.Job<HostJob>, token?: string): Promise<void> => {
      const delayMs = await run(job.data);
      if (delayMs === undefined) return;
      await job.moveToDelayed(Date.now() + delayMs, token);
      throw new DelayedError();
    };
    const options = { ...this.#options, ...recovery, concurrency, runRetryDelay: 500 };
    this.#worker = new Worker(queueName, process, options);
    this.#worker.on('error', () => {});
  }

  /** Lets the running jobs go back to the queue, unless Redis is too slow to take them. */
  close(): Promise<void> {
    return (this.#closed ??= this.#close());
  }

  async #close(): Promise<void> {
    const { connection } = this.#options;
    // A gentle close would wait for ever on a Redis that is away.
    const isAway = connection.status !== 'ready';
    const closing = Promise.allSettled([this.#worker?.close(isAway), this.#queue.close()]);
    await this.#endsWithin(CLOSING_GRACE_MS, closing);
    connection.disconnect();
    this.#hungUp.abort();
  }

  #endsWithin(ms: number, work: Promise<unknown>): Promise<boolean> {
    const done = new AbortController();
    const expiry = sleep(ms, done.signal, this.#hungUp.signal).then(() => false);
    return Promise.race([work.then(() => true), expiry]).finally(() => done.abort());
  }
}
