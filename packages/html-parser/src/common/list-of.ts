/**
 * Makes an array that V8 never learns to put in the old generation. It does so with an array literal
 * once many of its arrays have lived long. Each would then keep a dropped tree alive until the next
 * full collection, and all later parsing would take several times as long.
 */
export function listOf<Items extends unknown[]>(...items: Items): Items {
  return items;
}
