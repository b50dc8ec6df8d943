import type { CDPSession } from 'playwright-core';

/**
 * Runs in the page, and gives its markup as it is shown: each open shadow tree in place of its
 * host's children, and each slot's nodes in place of the slot. Where a script has changed the
 * address, a `<base>` keeps relative links right. The markup leaves as UTF-8, so queries and forms
 * are told the page's own encoding.
 */
const serializer = `(address) => {
  const shownChildren = (node) => {
    if (node.shadowRoot) return node.shadowRoot.childNodes;
    const assigned = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
    return assigned.length > 0 ? assigned : node.childNodes;
  };
  const isLegacy = document.characterSet !== 'UTF-8';
  const keepEncoding = (node, copy) => {
    if (node instanceof HTMLElement && node.href && /^[^?]*[?].*[^ -~]/.test(node.getAttribute('href'))) copy.setAttribute('href', node.href);
    if (node instanceof HTMLFormElement) copy.acceptCharset ||= document.characterSet;
  };
  const flatCopy = (root) => {
    // In a document without a window, no copy loads anything or runs its constructor.
    const owner = document.cloneNode(false);
    const copy = owner.importNode(root);
    for (const left = [[root, copy]]; left.length > 0; ) {
      const [node, parent] = left.pop();
      for (const child of shownChildren(node)) {
        if (node.shadowRoot && child instanceof HTMLStyleElement) continue;
        const isWhole = child instanceof HTMLTemplateElement;
        const made = parent.appendChild(owner.importNode(child, isWhole));
        if (isLegacy) keepEncoding(child, made);
        if (!isWhole) left.push([child, made]);
      }
    }
    return copy;
  };

  let root = document.documentElement;
  if (!root) return '';
  const hasMoved = location.href.split('#')[0] !== address;
  if (hasMoved || isLegacy || [...document.querySelectorAll('*')].some((element) => element.shadowRoot)) {
    root = flatCopy(root);
  }
  if (hasMoved) {
    const base = root.ownerDocument.createElementNS('http://www.w3.org/1999/xhtml', 'base');
    base.setAttribute('href', document.baseURI.split('#')[0]);
    (root.querySelector('head') ?? root).prepend(base);
  }
  return (document.doctype ? new XMLSerializer().serializeToString(document.doctype) : '') + root.outerHTML;
}`;

/** The markup of the page that was loaded from `address`, read where its scripts cannot interfere. */
export async function readTab(
  session: CDPSession,
  frameId: string,
  address: string,
): Promise<string> {
  const { executionContextId } = await session.send('Page.createIsolatedWorld', { frameId });
  const { result, exceptionDetails } = await session.send('Runtime.callFunctionOn', {
    functionDeclaration: serializer,
    arguments: [{ value: address }],
    executionContextId,
    returnByValue: true,
  });
  if (exceptionDetails) throw new Error(result.description ?? exceptionDetails.text);
  return result.value as string;
}
