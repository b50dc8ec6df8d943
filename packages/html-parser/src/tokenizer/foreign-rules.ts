import { asciiLowerCase } from '../common/ascii.js';
import { type Attr, findAttribute } from '../common/attr.js';
import { Category, HTML_TYPES } from '../common/element-types.js';
import { Tag } from '../common/tags.js';
import type { StartTag } from './tokens.js';

// Whether a tag is HTML decides how its content is tokenized, so both kinds of sink need these.

/** Whether an `annotation-xml` element with these attributes is an HTML integration point. */
export function annotatesHtml(attributes: readonly Attr[]): boolean {
  const encoding = asciiLowerCase(findAttribute(attributes, 'encoding')?.value ?? '');
  return encoding === 'text/html' || encoding === 'application/xhtml+xml';
}

/** Whether text, and as a rule start tags, are HTML inside an element of these categories. */
export function holdsHtml(categories: number): boolean {
  const integrationPoints = Category.HtmlIntegrationPoint | Category.MathTextIntegrationPoint;
  return (categories & Category.Foreign) === 0 || (categories & integrationPoints) !== 0;
}

/** Whether a start tag follows the rules for HTML inside an element of these categories. */
export function isHtmlStartTag(categories: number, { tag, name }: StartTag): boolean {
  if (categories & Category.MathTextIntegrationPoint) {
    return name !== 'mglyph' && name !== 'malignmark';
  }
  return holdsHtml(categories) || (tag === Tag.svg && (categories & Category.AnnotationXml) !== 0);
}

export function leavesForeignContent({ tag, attributes }: StartTag): boolean {
  if (tag !== Tag.font) return (HTML_TYPES[tag].categories & Category.LeavesForeignContent) !== 0;
  return attributes.some(({ name }) => name === 'color' || name === 'face' || name === 'size');
}
