// How a browser would lay an element out, by the standard's default style sheet and the element's
// own attributes. This is the one list of what is unseen and what is a block.

import { asciiLowerCase, words } from '../common/ascii.js';
import { HTML_NAMESPACE, MATHML_NAMESPACE } from '../common/namespaces.js';
import { parseDeclarations } from './declarations.js';
import type { Element } from './element.js';

/** The kinds of box that CSS `display` gives. Flex and grid containers count as blocks. */
export type Display =
  | 'none'
  | 'inline'
  | 'inline-block'
  | 'block'
  | 'list-item'
  | 'table'
  | 'table-caption'
  | 'table-row-group'
  | 'table-row'
  | 'table-cell'
  | 'contents';

function byName(lists: Partial<Record<Display, string>>): Map<string, Display> {
  const entries = Object.entries(lists) as [Display, string][];
  return new Map(entries.flatMap(([kind, names]) => words(names).map((name) => [name, kind])));
}

let tables: ReturnType<typeof makeTables> | undefined;

function makeTables() {
  return {
    html: byName({
      none: `area base basefont col colgroup datalist head link meta noembed noframes param rp
        script source style template title track`,
      block: `address article aside blockquote body center dd details dialog dir div dl dt fieldset
        figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 header hgroup hr html legend
        listing main menu nav ol optgroup option p plaintext pre search section summary ul xmp`,
      'inline-block': `audio button canvas embed iframe img input marquee meter progress select
        textarea video`,
      'list-item': 'li',
      table: 'table',
      'table-caption': 'caption',
      'table-row-group': 'tbody tfoot thead',
      'table-row': 'tr',
      'table-cell': 'td th',
      contents: 'slot',
    }),
    svg: byName({
      none: 'defs desc metadata script style symbol title',
      block: 'foreignObject text',
      'inline-block': 'svg',
    }),
    mathml: byName({ none: 'annotation annotation-xml' }),
    keywords: byName({
      none: 'none table-column table-column-group',
      inline: 'inline initial unset ruby',
      'inline-block': 'inline-block inline-flex inline-grid inline-table',
      block: 'block flex flow-root grid -webkit-box',
      'list-item': 'list-item',
      table: 'table',
      'table-caption': 'table-caption',
      'table-row-group': 'table-row-group table-header-group table-footer-group',
      'table-row': 'table-row',
      'table-cell': 'table-cell',
      contents: 'contents',
    }),
  };
}

/** The default style sheet's answer for an HTML element of this name. */
export function displayOfName(localName: string): Display {
  return (tables ??= makeTables()).html.get(localName) ?? 'inline';
}

/** The lower-case value that the element's `style` attribute gives a property, if any. */
export function declaredStyle(element: Element, property: string): string | undefined {
  const style = element.attributeValue('style');
  if (style === null || !asciiLowerCase(style).includes(property)) return undefined;
  return parseDeclarations(style).get(property)?.value.toLowerCase();
}

/** What no style can show. */
function isNeverShown(element: Element): boolean {
  switch (element.localName) {
    case 'input':
      return asciiLowerCase(element.attributeValue('type') ?? '') === 'hidden';
    case 'audio':
      return element.attributeValue('controls') === null;
    case 'noscript':
      return element.treeOwner.scripting;
    default:
      return false;
  }
}

function isHiddenByDefault(element: Element): boolean {
  if (element.attributeValue('hidden') !== null) return true;
  if (element.localName === 'dialog') return element.attributeValue('open') === null;
  return element.attributeValue('popover') !== null;
}

/**
 * How a browser would show an element, by the default style sheet and the element's `hidden` and
 * `style` attributes. Neither its ancestors nor the page's style sheets are looked at.
 *
 * @example
 * displayOf(parse('<p hidden>').firstChild); // 'none'
 */
export function displayOf(element: Element): Display {
  const { svg, mathml, keywords } = (tables ??= makeTables());
  const { localName, namespaceURI } = element;
  const isHtml = namespaceURI === HTML_NAMESPACE;
  if (isHtml && isNeverShown(element)) return 'none';
  const declared = keywords.get(declaredStyle(element, 'display') ?? '');
  if (declared !== undefined) return declared;
  if (isHtml) return isHiddenByDefault(element) ? 'none' : displayOfName(localName);
  return (namespaceURI === MATHML_NAMESPACE ? mathml : svg).get(localName) ?? 'inline';
}

/** Whether a box of this kind stands apart from the text around it. The parts of a table do. */
export function isBlock(display: Display): boolean {
  return !(
    display === 'inline' ||
    display === 'none' ||
    display === 'inline-block' ||
    display === 'contents'
  );
}
