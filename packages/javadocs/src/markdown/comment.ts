import type { Element } from '@skein/html-parser';
import type { NodeContent } from '../entities/parts.js';
import type { Relink } from './links.js';
import { htmlToMarkdown } from './writer.js';

function element({ localName, textContent }: Element): { as: string } | null | undefined {
  if (localName === 'sup' && /^(?:PREVIEW|RESTRICTED)$/.test(textContent ?? '')) return null;
  // A comment's headings would compete with those of the document around it.
  return /^(?:h[1-6]|dt|caption)$/.test(localName) ? { as: 'b' } : undefined;
}

/** A comment as Markdown. Links are resolved from the URL `base`; without one, relative ones go. */
export function commentToMarkdown(
  content: NodeContent | null | undefined,
  base: string | undefined,
  relink: Relink,
): string {
  if (!content?.html) return '';
  const options = { baseUrl: base, link: relink, element, dedentCode: true };
  return htmlToMarkdown(content.html, options).trim();
}

/** The blocks of Markdown. An empty line within a fence or a list's item parts nothing. */
export function splitBlocks(markdown: string): string[] {
  const blocks: string[] = [];
  let fence: string | undefined;
  let isAfterGap = true;
  for (const line of markdown ? markdown.split('\n') : []) {
    if (isAfterGap && !fence && /^\S/.test(line)) blocks.push(line);
    else blocks[blocks.length - 1] += `\n${line}`;
    const ticks = /^`{3,}(?=[^`]*$)/.exec(line)?.[0];
    if (!fence) fence = ticks;
    else if (line === fence) fence = undefined;
    isAfterGap = line === '';
  }
  return blocks.map((block) => block.trimEnd());
}
