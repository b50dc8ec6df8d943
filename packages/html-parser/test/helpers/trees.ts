import { HtmlParser } from '../../src/index.js';

export const PREFIXES = {
  'http://www.w3.org/2000/svg': 'svg ',
  'http://www.w3.org/1998/Math/MathML': 'math ',
};

/**
 * A tree in the notation of html5lib-tests. It takes any DOM, and is also sent to the browser as
 * source, so it refers to nothing outside itself.
 */
export function dump(root, prefixes = PREFIXES) {
  const lines = [];
  const visit = (parent, indent) => {
    for (const node of parent.childNodes) {
      if (node.nodeType === 3) lines.push(`${indent}"${node.data}"`);
      if (node.nodeType === 7) lines.push(`${indent}<?${node.target} ${node.data}?>`);
      if (node.nodeType === 8) lines.push(`${indent}<!-- ${node.data} -->`);
      if (node.nodeType === 10) {
        const ids = node.publicId || node.systemId ? ` "${node.publicId}" "${node.systemId}"` : '';
        lines.push(`${indent}<!DOCTYPE ${node.name}${ids}>`);
      }
      if (node.nodeType !== 1) continue;
      lines.push(`${indent}<${prefixes[node.namespaceURI] ?? ''}${node.localName}>`);
      const attributes = [...node.attributes].map(({ name, value, namespaceURI }) => [
        namespaceURI ? name.replace(':', ' ') : name,
        value,
      ]);
      attributes.sort(([a], [b]) => (a < b ? -1 : 1));
      for (const [name, value] of attributes) lines.push(`${indent}  ${name}="${value}"`);
      if (node.localName === 'template' && node.content) {
        lines.push(`${indent}  content`);
        visit(node.content, `${indent}    `);
      }
      visit(node, `${indent}  `);
    }
  };
  visit(root, '| ');
  return lines.join('\n');
}

/** parse5's tree, with the members that `dump` reads. */
export function fromParse5(node) {
  const kinds = { '#text': 3, '#comment': 8, '#documentType': 10 };
  return {
    name: node.name,
    publicId: node.publicId,
    systemId: node.systemId,
    namespaceURI: node.namespaceURI,
    nodeType: node.tagName ? 1 : kinds[node.nodeName],
    data: node.value ?? node.data,
    localName: node.tagName,
    attributes: node.attrs?.map(({ prefix, name, value, namespace }) => ({
      name: prefix ? `${prefix}:${name}` : name,
      value,
      namespaceURI: namespace,
    })),
    content: node.content && fromParse5(node.content),
    childNodes: node.childNodes?.map(fromParse5),
  };
}

export function cut(input, positions) {
  const edges = [0, ...positions.map((at) => at % (input.length + 1)).sort((a, b) => a - b)];
  return edges.map((start, index) => input.slice(start, edges[index + 1]));
}

export function chunksOf(input, size) {
  const count = Math.ceil(input.length / size);
  return Array.from({ length: count }, (_, index) => input.slice(index * size, (index + 1) * size));
}

export function parseChunks(chunks, options?) {
  const parser = new HtmlParser(options);
  for (const chunk of chunks) parser.write(chunk);
  return parser.end();
}
