/** Whether a strategy is a plain instance of one of these classes, with no query replaced. */
export function isUnchanged(strategy: object, classes: { prototype: object }[]): boolean {
  const prototype: object = Object.getPrototypeOf(strategy);
  return (
    classes.some((each) => each.prototype === prototype) &&
    Object.getOwnPropertyNames(strategy).length === 0 &&
    Object.getOwnPropertyNames(prototype).every((name) => name === 'constructor')
  );
}
