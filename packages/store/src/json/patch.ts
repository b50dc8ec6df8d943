/**
 * Replaces the units from `start` to `end` of a source. Patches never overlap.
 * One without text removes the items that start in it.
 */
export interface Patch {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Set when a new item starts `lead` units into `text`, with the position of its container. */
  readonly adds?: { readonly container: number; readonly lead: number };
}
