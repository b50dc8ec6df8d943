type Listener = (name: string, value: unknown) => void;

/**
 * What a crawl learns besides its URLs, such as cookies and the pauses of hosts, as JSON by name.
 * A frontier stores the notes, and so passes them on to later runs and to other workers.
 */
export class CrawlNotes {
  /** The JSON of the notes that the frontier has yet to store. */
  readonly unsaved: Map<string, string> = new Map();
  readonly #texts = new Map<string, string>();
  readonly #listeners: [prefix: string, listener: Listener][] = [];

  /** A note's value, or `undefined` if there is none of that name. */
  get(name: string): unknown {
    const text = this.#texts.get(name);
    return text && JSON.parse(text);
  }

  /** Makes or replaces a note. */
  set(name: string, value: unknown): void {
    const text = JSON.stringify(value);
    if (text === this.#texts.get(name)) return;
    this.#texts.set(name, text);
    this.unsaved.set(name, text);
  }

  /** Hears of the notes of earlier runs and other workers, by their name after the prefix. */
  watch(prefix: string, listener: Listener): void {
    this.#listeners.push([prefix, listener]);
  }

  /** The frontier tells what it holds under a name. A change that is not yet saved wins. */
  stored(name: string, text: string): void {
    if (text === this.#texts.get(name)) return void this.unsaved.delete(name);
    if (this.unsaved.has(name)) return;
    this.#texts.set(name, text);
    for (const [prefix, listener] of this.#listeners) {
      if (name.startsWith(prefix)) listener(name.slice(prefix.length), JSON.parse(text));
    }
  }
}
