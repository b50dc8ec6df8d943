import { asciiLowerCase, asciiUpperCase, words } from './ascii.js';
import { HTML_NAMESPACE, MATHML_NAMESPACE, SVG_NAMESPACE } from './namespaces.js';
import { Tag, TAG_NAMES, tagOf } from './tags.js';

/** The standard's categories of elements, as bits. */
export const enum Category {
  Special = 1 << 0,
  /** Bounds "has an element in scope". */
  ScopeBoundary = 1 << 1,
  /** Ends the search of a new `li`, `dd` or `dt` for one to close. */
  ListItemBoundary = 1 << 2,
  ImpliedEndTag = 1 << 3,
  Heading = 1 << 4,
  /** Content that is misplaced in one of these is foster-parented. */
  TableStructure = 1 << 5,
  Void = 1 << 6,
  /** Its text is serialized without escaping. */
  RawText = 1 << 7,
  /** Its start tag ends SVG or MathML content. */
  LeavesForeignContent = 1 << 8,
  Foreign = 1 << 9,
  HtmlIntegrationPoint = 1 << 10,
  MathTextIntegrationPoint = 1 << 11,
  AnnotationXml = 1 << 12,
  /** Closing it takes more than popping it, or something may still refer to its stack entry. */
  HasOwnEnding = 1 << 13,
}

const VOID = `area base basefont bgsound br col embed frame hr img input keygen link meta param
  source track wbr`;
const RAW_TEXT = 'iframe noembed noframes plaintext script style xmp';
const HEADINGS = 'h1 h2 h3 h4 h5 h6';
const SCOPE_BOUNDARIES = 'applet caption html marquee object select table td template th';
const LIST_ITEM_BOUNDARIES = `${VOID} ${RAW_TEXT} ${HEADINGS} ${SCOPE_BOUNDARIES} article aside
  blockquote body button center colgroup dd details dir dl dt fieldset figcaption figure footer form
  frameset head header hgroup li listing main menu nav noscript ol pre search section summary tbody
  textarea tfoot thead title tr ul`;

const HTML_MEMBERS: [Category, string][] = [
  [Category.Special, `${LIST_ITEM_BOUNDARIES} address div p`],
  [Category.ScopeBoundary, SCOPE_BOUNDARIES],
  [Category.ListItemBoundary, LIST_ITEM_BOUNDARIES],
  [Category.ImpliedEndTag, 'dd dt li optgroup option p rb rp rt rtc'],
  [Category.Heading, HEADINGS],
  [Category.TableStructure, 'table tbody tfoot thead tr'],
  [Category.Void, VOID],
  [Category.RawText, RAW_TEXT],
  [
    Category.HasOwnEnding,
    `a applet b big body caption code colgroup em font form frameset head html i marquee nobr object
    s select small strike strong table tbody td template tfoot th thead tr tt u`,
  ],
  [
    Category.LeavesForeignContent,
    `${HEADINGS} b big blockquote body br center code dd div dl dt em embed head hr i img li listing
    menu meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var`,
  ],
];

const htmlCategories = TAG_NAMES.map(() => 0);
for (const [category, names] of HTML_MEMBERS) {
  for (const name of words(names)) htmlCategories[tagOf(name)] |= category;
}

export function foreignCategories(namespaceURI: string | null, localName: string): number {
  const special =
    Category.Foreign | Category.Special | Category.ScopeBoundary | Category.ListItemBoundary;
  if (namespaceURI === SVG_NAMESPACE && /^(?:foreignObject|desc|title)$/.test(localName)) {
    return special | Category.HtmlIntegrationPoint;
  }
  if (namespaceURI === MATHML_NAMESPACE) {
    if (/^m(?:[ions]|text)$/.test(localName)) return special | Category.MathTextIntegrationPoint;
    if (localName === 'annotation-xml') return special | Category.AnnotationXml;
  }
  return Category.Foreign;
}

/** What all elements of one name and namespace share. */
export class ElementType {
  readonly namespaceURI: string | null;
  readonly localName: string;
  readonly lowerCaseName: string;
  readonly tagName: string;
  /** `Tag.Other` for every element outside the HTML namespace. */
  readonly tag: Tag;
  /** The tag of the lower-case name in any namespace, by which selectors match. */
  readonly nameTag: Tag;
  readonly categories: number;
  /** A number that no other name has within one parse. */
  readonly slot: number;
  // For the serializer.
  readonly bareStartTag: string;
  readonly endTag: string;

  constructor(namespaceURI: string | null, localName: string, slot = 0, extraCategories = 0) {
    const isHtml = namespaceURI === HTML_NAMESPACE;
    this.namespaceURI = namespaceURI;
    this.localName = localName;
    this.lowerCaseName = asciiLowerCase(localName);
    this.tagName = isHtml ? asciiUpperCase(localName) : localName;
    this.tag = isHtml ? tagOf(localName) : Tag.Other;
    this.nameTag = tagOf(this.lowerCaseName);
    this.categories =
      extraCategories |
      (isHtml ? htmlCategories[this.tag] : foreignCategories(namespaceURI, localName));
    this.slot = slot;
    this.bareStartTag = `<${localName}>`;
    this.endTag = `</${localName}>`;
  }
}

/** The type of each known HTML element, by its tag. */
export const HTML_TYPES = TAG_NAMES.map((name, tag) => new ElementType(HTML_NAMESPACE, name, tag));

/** With scripting on, `noscript` holds raw text. */
export const RAW_NOSCRIPT = new ElementType(
  HTML_NAMESPACE,
  'noscript',
  Tag.noscript,
  Category.RawText,
);

export function elementTypeOf(namespaceURI: string | null, localName: string): ElementType {
  const tag = namespaceURI === HTML_NAMESPACE ? tagOf(localName) : Tag.Other;
  return tag === Tag.Other ? new ElementType(namespaceURI, localName) : HTML_TYPES[tag];
}
