// How a browser's default style sheet shows each element: the one list of blocks and of what is unseen.

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

const blocks = names(`address article aside blockquote body caption center dd details dialog dir
  div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li
  listing main menu nav ol optgroup option p plaintext pre search section summary table tbody td
  tfoot th thead tr ul xmp`);

const unseen = names(`audio canvas datalist head iframe noembed noframes noscript rp script style
  template title video`);

const boxes = names('br button select svg text textarea');

/** Whether an element of this name starts and ends a line. The parts of a table count. */
export function isBlockElement(localName: string): boolean {
  return blocks.has(localName);
}

/** Whether the content of an element of this name is never shown, or only as a fallback. */
export function isUnseenElement(localName: string): boolean {
  return unseen.has(localName);
}

/** Whether an element of this name parts its words from those around it, as a button does. */
export function separatesWords(localName: string): boolean {
  return blocks.has(localName) || boxes.has(localName);
}

/** Whether an element's own attributes hide it. What a search of the page reveals is not hidden. */
export function isHidden(element: {
  localName: string;
  getAttribute(name: string): string | null;
}): boolean {
  const hidden = element.getAttribute('hidden');
  if (hidden !== null && hidden.toLowerCase() !== 'until-found') return true;
  if (element.localName === 'dialog' && element.getAttribute('open') === null) return true;
  const style = element.getAttribute('style');
  return style !== null && /(?<![\w-])display\s*:\s*none/i.test(style);
}
