import type { NodeContent } from './parts.js';

const token = /<!--[^]*?-->|<(\/?)([a-z][a-z\d]*)(?:"[^"]*"|[^">])*>|([^<]+|<)/y;
const endsSentence = /^(?:p|pre|div|h[1-6]|hr|ul|ol|dl|table|blockquote|section)$/;
const fullStop = /\.(?=\s)(?<!\b(?:e\.g|i\.e|vs|cf)\.)|。/;
const characters: Record<string, string> = { amp: '&', lt: '<', gt: '>', nbsp: ' ' };

/** An exponent keeps its extent, and the generator's mark of a preview API goes. */
function superscript(text: string): string {
  if (/^(?:PREVIEW|RESTRICTED)?$/.test(text)) return '';
  return /^-?\w+$/.test(text) ? `^${text}` : `^(${text})`;
}

/** The first block's text. A full stop in code is a NUL, since it ends no sentence. */
function firstBlockOf(html: string): string {
  let text = '';
  let codeDepth = 0;
  let raisedFrom = 0;
  token.lastIndex = 0;
  for (let match; (match = token.exec(html));) {
    const [, slash, name, piece] = match;
    if (piece) {
      text += codeDepth > 0 ? piece.replaceAll('.', '\0') : piece;
      if (codeDepth === 0 && fullStop.test(piece)) break;
    } else if (name === 'code' || name === 'tt') codeDepth += slash ? -1 : 1;
    else if (name === 'br') text += ' ';
    else if (name === 'sup' && !slash) raisedFrom = text.length;
    else if (name === 'sup') text = text.slice(0, raisedFrom) + superscript(text.slice(raisedFrom));
    else if (endsSentence.test(name) && /\S/.test(text)) break;
  }
  return text;
}

/** A comment's first sentence, which ends at a full stop before white space, or with its block. */
export function summaryOf(description: NodeContent | null): string | null {
  const html = description?.html;
  if (!html) return null;
  const [firstTag, firstStop] = [html.indexOf('<'), html.search(fullStop)];
  const isPlain = firstTag < 0 || (firstStop >= 0 && firstStop < firstTag);
  const block = isPlain ? html : firstBlockOf(html);
  const end = isPlain ? firstStop : block.search(fullStop);
  const sentence = (end < 0 ? block : block.slice(0, end + 1))
    .replace(/&(amp|lt|gt|nbsp);|\0/g, (_, name?: string) => (name ? characters[name] : '.'))
    .replace(/\s{2,}|[^\S ]/g, ' ');
  return sentence.trim() || null;
}
