import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { messageOf, toJsonLine } from '@skein/core';
import { CrawlerError } from '../errors.js';

/** Hands a consumer one page's output at a time, and knows when it is done or has failed. */
export class ConsumerWriter {
  readonly #consumer: Writable;
  /** Resolves when the consumer is done, with the reason if that is too early. */
  readonly done: Promise<CrawlerError | undefined>;

  constructor(consumer: Writable) {
    this.#consumer = consumer;
    this.done = finished(consumer, { readable: false }).then(
      () => undefined,
      (cause: unknown) =>
        new CrawlerError('CRAWL_OUTPUT_FAILED', `The consumer failed: ${messageOf(cause)}`, {
          cause,
        }),
    );
  }

  /** Queues all of it at once, so that no other page gets in between. Tells if it was taken. */
  async write(output: unknown[]): Promise<boolean> {
    const chunks = this.#consumer.writableObjectMode ? output : output.map(asBytesOrText);
    const writes = chunks.map(
      (chunk) => new Promise<boolean>((taken) => this.#consumer.write(chunk, (e) => taken(!e))),
    );
    return (await Promise.all(writes)).every(Boolean);
  }

  end(): Promise<CrawlerError | undefined> {
    if (this.#consumer.writable) this.#consumer.end();
    return this.done;
  }
}

function asBytesOrText(chunk: unknown): Uint8Array | string {
  return typeof chunk === 'string' || chunk instanceof Uint8Array ? chunk : toJsonLine(chunk);
}
