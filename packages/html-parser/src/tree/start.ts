import { NO_ATTRIBUTES } from '../common/attr.js';
import { HTML_TYPES } from '../common/element-types.js';
import { keepShapes } from '../common/keep-shapes.js';
import { Tag } from '../common/tags.js';
import { Document } from '../dom/document.js';
import { Element } from '../dom/element.js';
import type { DocumentFragment } from '../dom/fragment.js';
import { Source } from '../tokenizer/source.js';
import { Tokenizer } from '../tokenizer/tokenizer.js';
import { contentStateOf, State } from '../tokenizer/tokens.js';
import { type BuildOptions, TreeBuilder } from './builder.js';
import { Dispatcher } from './dispatcher.js';
import { Mode } from './mode.js';
import { standInsForDocumentTags } from './modes/document-tags.js';
import { resetInsertionMode } from './reset-mode.js';
import { typeWithAttributes } from './type-registry.js';

/** A tokenizer whose input is built into `document`. */
export function startDocument(document: Document, options: BuildOptions): Tokenizer {
  const source = new Source();
  const builder = new TreeBuilder(document, source, options);
  return new Tokenizer(new Dispatcher(builder), State.Data, '', source);
}

/** The same for the standard's "HTML fragment parsing algorithm". */
export function startFragment(
  fragment: DocumentFragment,
  context: Element,
  options: BuildOptions & { keepDocumentTags?: boolean },
): Tokenizer {
  const source = new Source();
  const builder = new TreeBuilder(fragment, source, options);
  const { stack, owner, scripting } = builder;
  const { tag } = context.elementType;
  builder.context = typeWithAttributes(context.elementType, context.attributeList);
  builder.quirks = context.treeOwner.mode === 'quirks';
  if (options.keepDocumentTags)
    builder.documentTags = standInsForDocumentTags(() => stack.addSlot());
  stack.push(new Element(HTML_TYPES[Tag.html], NO_ATTRIBUTES, owner), fragment);
  if (tag === Tag.template) builder.templateModes.push(Mode.InTemplate);
  resetInsertionMode(builder);
  for (let element: Element | null = context; element !== null; element = element.parentElement) {
    if (element.elementType.tag === Tag.form) builder.form = 'outside';
  }
  return new Tokenizer(new Dispatcher(builder), contentStateOf(tag, scripting), '', source);
}

export function keepTreeShapes(): void {
  keepShapes(specimens);
}

/** An unfinished parse that holds one of everything. */
function specimens(): unknown {
  const document = new Document();
  const tokenizer = startDocument(document, {});
  tokenizer.write('<!doctype html><!----><?a><template></template><select><option><b a>text');
  return [tokenizer, document.body!.attributes];
}
