import { findAttribute, NO_ATTRIBUTES } from '../common/attr.js';
import { HTML_NAMESPACE } from '../common/namespaces.js';
import type { Tag } from '../common/tags.js';
import {
  contentStateOf,
  type Doctype,
  type StartTag,
  State,
  type TokenSink,
} from '../tokenizer/tokens.js';
import type { HtmlEventHandlers, OpenTag } from './handlers.js';
import { NamespaceTracker } from './namespace-tracker.js';

class CurrentTag implements OpenTag {
  list = NO_ATTRIBUTES;
  selfClosing = false;
  namespaceURI: string = HTML_NAMESPACE;

  getAttribute(name: string): string | null {
    return findAttribute(this.list, name)?.value ?? null;
  }

  hasAttribute(name: string): boolean {
    return findAttribute(this.list, name) !== null;
  }

  get attributes(): Record<string, string> {
    const attributes: Record<string, string> = {};
    for (const { name, value } of this.list) {
      if (name !== '__proto__') attributes[name] = value;
      else Object.defineProperty(attributes, name, { value, enumerable: true, writable: true });
    }
    return attributes;
  }
}

/** Hands tokens to a caller's handlers. */
export class EventSink implements TokenSink {
  readonly #handlers: HtmlEventHandlers;
  readonly #scripting: boolean;
  readonly #namespaces = new NamespaceTracker();
  readonly #current = new CurrentTag();

  constructor(handlers: HtmlEventHandlers, scripting: boolean) {
    this.#handlers = handlers;
    this.#scripting = scripting;
  }

  startTag(token: StartTag): State {
    const current = this.#current;
    const namespaceURI = this.#namespaces.startTag(token);
    current.list = token.attributes;
    current.selfClosing = token.selfClosing;
    current.namespaceURI = namespaceURI;
    this.#handlers.onOpenTag?.(token.name, current);
    return namespaceURI === HTML_NAMESPACE
      ? contentStateOf(token.tag, this.#scripting)
      : State.Data;
  }

  endTag(tag: Tag, name: string): void {
    this.#namespaces.endTag(tag, name);
    this.#handlers.onCloseTag?.(name);
  }

  text(data: string): void {
    this.#handlers.onText?.(data);
  }

  comment(data: string): void {
    this.#handlers.onComment?.(data);
  }

  processingInstruction(target: string, data: string, asComment: string): void {
    if (this.#handlers.onProcessingInstruction)
      this.#handlers.onProcessingInstruction(target, data);
    else this.comment(asComment);
  }

  doctype(doctype: Doctype): void {
    this.#handlers.onDoctype?.(doctype);
  }

  allowsCdata(): boolean {
    return this.#namespaces.inForeignContent;
  }

  endOfFile(): void {}
}
