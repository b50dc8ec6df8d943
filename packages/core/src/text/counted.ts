/**
 * A number with its noun.
 *
 * @example
 * counted(1200, 'page'); // 1,200 pages
 * counted(2, 'class', 'classes'); // 2 classes
 */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}
