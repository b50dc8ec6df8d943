const GENERATION_SIZE = 250_000;

/** Which station was given each transaction id, for at least the last 250,000 ids. */
export class TransactionOwners {
  #recent = new Map<string, string>();
  #older = new Map<string, string>();

  /** Notes an id, and gives the other station that the same central system gave it to, if any. */
  claim(csmsUrl: string | undefined, transactionId: number, evseId: string): string | undefined {
    const key = `${transactionId} ${csmsUrl}`;
    const owner = this.#recent.get(key) ?? this.#older.get(key);
    if (this.#recent.size >= GENERATION_SIZE)
      [this.#older, this.#recent] = [this.#recent, new Map()];
    this.#recent.set(key, owner ?? evseId);
    return owner === evseId ? undefined : owner;
  }
}
