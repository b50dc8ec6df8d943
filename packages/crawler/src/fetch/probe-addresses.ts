/** The first and the latest page that a host gave. They take turns, as one may have broken since. */
export class ProbeAddresses {
  #pages: string[] = [];
  #turn = 0;
  #lastFailed: string | undefined;

  worked(page: string): void {
    this.#pages[Math.min(this.#pages.length, 1)] = page;
  }

  next(): string | undefined {
    return this.#pages.at(this.#turn++ % 2 === 0 ? -1 : 0);
  }

  failed(page: string): void {
    this.#lastFailed = page;
  }

  /** The host answers again. A page that stays broken would begin one outage after another. */
  dropFailed(): void {
    if (!this.#lastFailed) return;
    const others = this.#pages.filter((page) => page !== this.#lastFailed);
    if (others.length > 0) this.#pages = others;
    this.#lastFailed = undefined;
  }
}
