/** Small integers for the tag names that the standard treats specially, and other common ones. */
// prettier-ignore
export enum Tag {
  Other, a, abbr, address, applet, area, article, aside, audio, b, base, basefont, bgsound, big,
  blockquote, body, br, button, canvas, caption, center, cite, code, col, colgroup, datalist, dd,
  del, details, dfn, dialog, dir, div, dl, dt, em, embed, fieldset, figcaption, figure, font,
  footer, form, frame, frameset, h1, h2, h3, h4, h5, h6, head, header, hgroup, hr, html, i,
  iframe, image, img, input, ins, kbd, keygen, label, legend, li, link, listing, main, mark,
  marquee, math, menu, meta, nav, nobr, noembed, noframes, noscript, object, ol, optgroup, option,
  p, param, picture, plaintext, pre, q, rb, rp, rt, rtc, ruby, s, samp, script, search, section,
  select, selectedcontent, small, source, span, strike, strong, style, sub, summary, sup, svg,
  table, tbody, td, template, textarea, tfoot, th, thead, time, title, tr, track, tt, u, ul, var,
  video, wbr, xmp,
}

/** The name of each tag, by its number. */
export const TAG_NAMES = Object.values(Tag).filter((name) => typeof name === 'string');

const TAGS_BY_NAME = new Map(TAG_NAMES.map((name, tag): [string, Tag] => [name, tag]));

const NULL_FOR_EACH_TAG = Array.from(TAG_NAMES, () => null);

/** An empty table indexed by tag. `slice` always gives V8 one kind of array, which `map` does not. */
export function tableByTag<Value>(): (Value | null)[] {
  return NULL_FOR_EACH_TAG.slice();
}

export function tagOf(name: string): Tag {
  return TAGS_BY_NAME.get(name) ?? Tag.Other;
}
