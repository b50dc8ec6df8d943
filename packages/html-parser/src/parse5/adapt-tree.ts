import type { Attr } from '../common/attr.js';
import { descend } from '../dom/traversal.js';
import { type ChildNode, NodeType, type ParentNode } from '../dom/types.js';
import type { Attribute, TreeAdapter } from './tree-adapter.js';

function toAttribute(attribute: Attr): Attribute {
  const { name, value, namespaceURI: namespace } = attribute;
  if (namespace === null) return { name, value };
  return { name: attribute.localName, value, prefix: attribute.prefix ?? '', namespace };
}

/** Appends a node's counterpart, and returns that if the adapter hands it out. */
function appendTo(parent: unknown, source: ChildNode, adapter: TreeAdapter): unknown {
  let node: unknown;
  if (source.nodeType === NodeType.Text) {
    adapter.insertText(parent, source.data);
  } else if (source.nodeType === NodeType.DocumentType) {
    adapter.setDocumentType(parent, source.name, source.publicId, source.systemId);
  } else if (source.nodeType === NodeType.Element) {
    const attrs = source.attributeList.map(toAttribute);
    node = adapter.createElement(source.localName, source.namespaceURI!, attrs);
    adapter.appendChild(parent, node);
  } else {
    adapter.appendChild(parent, (node = adapter.createCommentNode(source.data)));
  }
  return node;
}

/** Makes all that is inside `tree` again inside `root`, with an adapter's nodes. */
export function adaptTree<Root>(
  tree: ParentNode,
  root: Root,
  adapter: TreeAdapter,
  withLocations: boolean,
): Root {
  descend<unknown>(tree, root, (source, parent) => {
    const node = appendTo(parent, source, adapter);
    if (withLocations) {
      const appended = node ?? adapter.getChildNodes(parent).at(-1);
      adapter.setNodeSourceCodeLocation(appended, source.sourceCodeLocation);
    }
    if (source.nodeType !== NodeType.Element || source.templateContent === null) return node;
    const content = adapter.createDocumentFragment();
    adapter.setTemplateContent(node, content);
    if (withLocations) adapter.setNodeSourceCodeLocation(content, null);
    return content;
  });
  return root;
}
