/** Takes the patches of a text, in order. They never overlap. */
export interface PatchSink {
  /** Replaces the units from `start` to `end`. Without text, it removes the items that start there. */
  add(start: number, end: number, text: string): void;
  /** Notes that a new item of the container at `container` starts `lead` units into the next patch. */
  addItem(container: number, lead: number): void;
}

const FIELDS = 4;
const enum Field {
  Start,
  End,
  /** How much this patch and those before it add to the length. */
  Shift,
  TextLength,
}
const PAGE_BITS = 10;
const PAGE_SIZE = 1 << PAGE_BITS;
const RUN_LENGTH = 16 * 1024;

/** The patches of a save. There may be millions, so they are columns of numbers and runs of text. */
export class PatchList implements PatchSink {
  count = 0;
  /** Where the new items start in the patched text, by the old positions of their containers. */
  readonly newItems = new Map<number, number[]>();
  readonly #measure: (text: string) => number;
  readonly #pages: Float64Array[] = [];
  readonly #runs: string[] = [];
  #run: string[] = [];
  #runLength = 0;
  #newItem: { container: number; lead: number } | undefined;

  /** `measure` tells how many units a text takes. */
  constructor(measure: (text: string) => number) {
    this.#measure = measure;
  }

  add(start: number, end: number, text: string): void {
    const shift = this.shiftBefore(this.count);
    if (this.#newItem) {
      const { container, lead } = this.#newItem;
      if (!this.newItems.has(container)) this.newItems.set(container, []);
      this.newItems.get(container)!.push(start + shift + lead);
      this.#newItem = undefined;
    }
    const page = (this.#pages[this.count >> PAGE_BITS] ??= new Float64Array(FIELDS * PAGE_SIZE));
    const at = FIELDS * (this.count++ & (PAGE_SIZE - 1));
    page[at + Field.Start] = start;
    page[at + Field.End] = end;
    page[at + Field.Shift] = shift + this.#measure(text) - (end - start);
    page[at + Field.TextLength] = text.length;
    // A long text is a run of its own, so that it is not copied.
    if (this.#runLength + text.length > RUN_LENGTH) this.#endRun();
    this.#run.push(text);
    this.#runLength += text.length;
  }

  addItem(container: number, lead: number): void {
    this.#newItem = { container, lead };
  }

  /** Past the last patch, this is `Infinity`. */
  startOf(number: number): number {
    return number < this.count ? this.#get(number, Field.Start) : Infinity;
  }

  endOf(number: number): number {
    return number < this.count ? this.#get(number, Field.End) : Infinity;
  }

  isRemoval(number: number): boolean {
    return this.#get(number, Field.TextLength) === 0;
  }

  /** How much the patches before this one add to the length. */
  shiftBefore(number: number): number {
    return number === 0 ? 0 : this.#get(number - 1, Field.Shift);
  }

  /** The number of the first patch that ends after `position`. */
  firstAfter(position: number): number {
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.endOf(middle) > position) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** A function that gives the text of the next patch each time. */
  readTexts(): () => string {
    this.#endRun();
    let [number, run, at] = [0, 0, 0];
    return () => {
      const length = this.#get(number++, Field.TextLength);
      for (; at + length > this.#runs[run].length; at = 0) run++;
      return this.#runs[run].slice(at, (at += length));
    };
  }

  #get(number: number, field: Field): number {
    return this.#pages[number >> PAGE_BITS][FIELDS * (number & (PAGE_SIZE - 1)) + field];
  }

  #endRun(): void {
    this.#runs.push(this.#run.join(''));
    this.#run = [];
    this.#runLength = 0;
  }
}
