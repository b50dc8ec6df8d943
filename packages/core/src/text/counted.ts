/**
 * A number with its noun.
 *
 * @example
 * counted(1200, 'page'); // 1,200 pages
 * counted(2, 'class', 'classes'); // 2 classes
 */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  // The first use of a locale loads its data, which a command's start should not wait for.
  const number = Number.isInteger(count) && count < 1000 ? count : count.toLocaleString('en');
  return `${number} ${count === 1 ? noun : plural}`;
}
