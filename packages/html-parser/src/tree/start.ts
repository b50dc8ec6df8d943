import { NO_ATTRIBUTES } from '../common/attr.js';
import { HTML_TYPES } from '../common/element-types.js';
import { Tag } from '../common/tags.js';
import type { Document, DocumentFragment } from '../dom/document.js';
import { Element } from '../dom/element.js';
import { documentOf } from '../dom/traversal.js';
import { Tokenizer } from '../tokenizer/tokenizer.js';
import { contentStateOf } from '../tokenizer/tokens.js';
import { type BuildOptions, TreeBuilder } from './builder.js';
import { Dispatcher } from './dispatcher.js';
import { Mode } from './mode.js';
import { resetInsertionMode } from './reset-mode.js';
import { typeWithAttributes } from './type-registry.js';

/** A tokenizer whose input is built into `document`. */
export function startDocument(document: Document, options: BuildOptions): Tokenizer {
  const builder = new TreeBuilder(document, options);
  document.scripting = builder.scripting;
  return new Tokenizer(new Dispatcher(builder));
}

/** The same for the standard's "HTML fragment parsing algorithm". */
export function startFragment(
  fragment: DocumentFragment,
  context: Element,
  options: BuildOptions,
): Tokenizer {
  const builder = new TreeBuilder(fragment, options);
  const { tag } = context.elementType;
  builder.context = typeWithAttributes(context.elementType, context.attributeList);
  builder.quirks = documentOf(context)?.quirks ?? false;
  builder.stack.push(new Element(HTML_TYPES[Tag.html], NO_ATTRIBUTES), fragment);
  if (tag === Tag.template) builder.templateModes.push(Mode.InTemplate);
  resetInsertionMode(builder);
  for (let element: Element | null = context; element !== null; element = element.parentElement) {
    if (element.elementType.tag === Tag.form) builder.form = 'outside';
  }
  return new Tokenizer(new Dispatcher(builder), contentStateOf(tag, builder.scripting));
}
