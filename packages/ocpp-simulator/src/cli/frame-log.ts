import { closeSync, openSync, writeFileSync } from 'node:fs';
import { toJsonLine } from '@skein/core';
import type { Command } from 'commander';
import { check } from '../checks.js';
import { trafficBus } from '../ocpp16/reporting/events.js';
import { checkWritable, STDOUT, writing } from './output-file.js';

/** A file of JSON Lines. Each turn of the event loop is one write, so a killed process loses little. */
export class FrameLog {
  readonly #file: string;
  readonly #descriptor: number;
  #pending = '';
  #failure: unknown;

  constructor(file: string) {
    this.#file = file;
    this.#descriptor = writing(file, () => openSync(file, 'w'));
  }

  write(line: object): void {
    if (this.#pending === '') setImmediate(() => this.#flush());
    try {
      this.#pending += toJsonLine(line);
    } catch {
      this.#pending += toJsonLine({ ...line, payload: '(nested too deeply to write)' });
    }
  }

  /** Throws if any line could not be written. */
  close(): void {
    this.#flush();
    closeSync(this.#descriptor);
    if (this.#failure) throw this.#failure;
  }

  #flush(): void {
    const text = this.#pending;
    this.#pending = '';
    if (text === '' || this.#failure) return;
    try {
      writing(this.#file, () => writeFileSync(this.#descriptor, text));
    } catch (error) {
      this.#failure = error;
    }
  }
}

export function addFramesFlag(command: Command): Command {
  return command.option('--frames <file>', 'log every frame there, as JSON Lines', (file) => {
    if (file === STDOUT) throw check.invalid('--frames', 'a file, as stdout has the result');
    return checkWritable(file);
  });
}

/** Logs the frames of all stations while a job runs. With no file it only runs the job. */
export async function withFrameLog<T>(file: string | undefined, job: () => Promise<T>): Promise<T> {
  if (file === undefined) return job();
  const log = new FrameLog(file);
  const write = (line: object): void => log.write(line);
  trafficBus.on('message', write).on('text', write);
  try {
    return await job();
  } finally {
    trafficBus.off('message', write).off('text', write);
    log.close();
  }
}
