import { warnOfUnknownOptions } from '../options/option-names.js';
import { printable } from './printable.js';

/** The options of a {@link ProgressLine}. */
export interface ProgressLineOptions {
  /** Default: `process.stderr`. */
  stream?: NodeJS.WritableStream & { isTTY?: boolean };
  /** The time between two drawings. Default: 100 on a terminal, else 2,000. */
  intervalMs?: number;
}

const eraseLine = '\r\x1b[K';

/**
 * A command's progress: one live line on a terminal, plain lines elsewhere. It uses no colour.
 *
 * @example
 * const progress = new ProgressLine();
 * progress.update(() => `${done} of ${total} pages`);
 * progress.done('Finished');
 */
export class ProgressLine {
  readonly #stream: NonNullable<ProgressLineOptions['stream']>;
  readonly #live: boolean;
  readonly #intervalMs: number;
  #text: string | (() => string) = '';
  #shown = '';
  #timer: NodeJS.Timeout | undefined;

  constructor(options: ProgressLineOptions = {}) {
    warnOfUnknownOptions('ProgressLine', options, ['stream', 'intervalMs']);
    const { stream = process.stderr, intervalMs } = options;
    this.#stream = stream;
    this.#live = stream.isTTY === true && process.env.TERM !== 'dumb';
    this.#intervalMs = intervalMs ?? (this.#live ? 100 : 2000);
  }

  /** Sets the text. A function is asked anew at each drawing. */
  update(text: string | (() => string)): void {
    this.#text = text;
    if (this.#timer) return;
    this.#timer = setInterval(() => this.#draw(), this.#intervalMs).unref();
    this.#draw();
  }

  /** Prints lines that stay, above the live one. */
  log(text: string): void {
    this.#erase();
    this.#stream.write(`${text.split('\n').map(printable).join('\n')}\n`);
  }

  /** Removes the live line, and prints `finalText` in its place. */
  done(finalText?: string): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#erase();
    if (finalText !== undefined) this.log(finalText);
  }

  #draw(): void {
    const text = printable(typeof this.#text === 'string' ? this.#text : this.#text());
    if (text === this.#shown) return;
    this.#shown = text;
    // With wrapping off, the terminal cuts a long line, which could not be erased otherwise.
    this.#stream.write(this.#live ? `${eraseLine}\x1b[?7l${text}\x1b[?7h` : `${text}\n`);
  }

  #erase(): void {
    if (!this.#live || !this.#shown) return;
    this.#stream.write(eraseLine);
    this.#shown = '';
  }
}
