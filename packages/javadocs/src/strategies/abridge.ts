// Every generator heads a page's parts with comments such as `<!-- ==== METHOD SUMMARY ==== -->`.
import { dokkaMarks } from './generators.js';

const members = '(?:ENUM CONSTANT|FIELD|CONSTRUCTOR|METHOD)';
const opensUnread = new RegExp(`^(?:START OF \\w+ NAVBAR|${members} SUMMARY)$`);
const closesUnread = new RegExp(`^(?:END OF \\w+ NAVBAR|${members} DETAIL|END OF CLASS DATA)$`);
const marker = /^<!-- =+ ([A-Z ]+) =+ -->/;
const LONGEST_MARKER = 80;
const HEAD_BYTES = 8192;

/**
 * A page without its navigation bars and the summaries of its members: half of its bytes, which
 * the default strategies never read. Where any other marker interrupts such a part, it stays.
 */
export function abridge(page: Buffer): Buffer {
  // Dokka has its fields and enum constants in the summaries alone.
  if (dokkaMarks.some((mark) => page.subarray(0, HEAD_BYTES).includes(mark))) return page;
  const kept: Buffer[] = [];
  let keptUpTo = 0;
  let unreadFrom: number | undefined;
  for (let at = page.indexOf('<!-- ='); at >= 0; at = page.indexOf('<!-- =', at + 1)) {
    const [comment, title] = marker.exec(page.toString('latin1', at, at + LONGEST_MARKER)) ?? [];
    if (!comment) continue;
    if (opensUnread.test(title)) {
      unreadFrom ??= at + comment.length;
      continue;
    }
    if (unreadFrom !== undefined && closesUnread.test(title)) {
      kept.push(page.subarray(keptUpTo, unreadFrom));
      keptUpTo = at;
    }
    unreadFrom = undefined;
  }
  return Buffer.concat([...kept, page.subarray(keptUpTo)]);
}
