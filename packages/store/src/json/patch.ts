/** Replaces the units from `start` to `end` of a source. Patches never overlap. */
export interface Patch {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Set when `text` is a new member: its object's position, its key, and what precedes the key. */
  readonly adds?: { readonly object: number; readonly key: string; readonly lead: number };
}
