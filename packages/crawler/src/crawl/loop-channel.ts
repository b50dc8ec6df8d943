interface Offer<Item> {
  readonly item: Item;
  readonly taken: () => void;
  readonly refused: (reason: unknown) => void;
}

/** Passes items to one `for await` loop. Each giver waits until the loop has finished with its item. */
export class LoopChannel<Item> {
  readonly #offers: Offer<Item>[] = [];
  #wake = (): void => {};
  #closed: { reason: unknown } | undefined;

  give(item: Item): Promise<void> {
    return new Promise((taken, refused) => {
      if (this.#closed) return refused(this.#closed.reason);
      this.#offers.push({ item, taken, refused });
      this.#wake();
    });
  }

  /** Refuses whatever the consumer has not finished with, and ends its loop. */
  close(reason: unknown): void {
    this.#closed ??= { reason };
    for (const { refused } of this.#offers.splice(0)) refused(reason);
    this.#wake();
  }

  /** `present` runs just before the consumer sees an item; its throw refuses the item. */
  async *items(present: (item: Item) => void): AsyncGenerator<Item> {
    while (!this.#closed) {
      const offer = this.#offers.shift();
      if (!offer) {
        await new Promise<void>((wake) => (this.#wake = wake));
        continue;
      }
      try {
        present(offer.item);
      } catch (error) {
        offer.refused(error);
        throw error;
      }
      // A consumer that awaits the crawl's end inside its loop must not be waited for in turn.
      this.#wake = () => this.#closed && offer.taken();
      if (this.#closed) offer.taken();
      try {
        yield offer.item;
      } finally {
        offer.taken();
      }
    }
  }
}
