/**
 * The children of a container by their names. Most containers are records of which one member is
 * needed, and a `Map` for each would cost more than all the rest, so the first has fields of its own.
 */
export class NameMap<Value> {
  #firstName: string | number | undefined;
  #first: Value | undefined;
  #others: Map<string | number, Value> | undefined;

  get(name: string | number): Value | undefined {
    return name === this.#firstName ? this.#first : this.#others?.get(name);
  }

  /** `undefined` removes the entry. */
  set(name: string | number, value: Value | undefined): void {
    if (name === (this.#firstName ??= name)) this.#first = value;
    else if (value === undefined) this.#others?.delete(name);
    else (this.#others ??= new Map()).set(name, value);
  }

  /** Removes the entries that fail a test, and says whether any stay. */
  keepIf(test: (value: Value) => boolean): boolean {
    if (this.#first !== undefined && !test(this.#first)) this.#first = undefined;
    for (const [name, value] of this.#others ?? []) if (!test(value)) this.#others?.delete(name);
    return this.#first !== undefined || Boolean(this.#others?.size);
  }
}
