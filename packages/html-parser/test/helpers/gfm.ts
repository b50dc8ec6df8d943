import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { parse } from '../../src/index.js';

/** What a GFM parser makes of Markdown. It lets HTML through, so that a test would see it. */
export function rendered(markdown) {
  const options = { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] };
  return parse(micromark(markdown, options));
}
