// Each contender parses a page and reads all of it through its own public API, into a tally.

export function newTally() {
  return { elements: 0, attributes: 0, characters: 0, checksum: 0 };
}

/** Looking at a character makes V8 finish a string that was only promised. */
export function readString(tally, text) {
  const { length } = text;
  tally.characters += length;
  if (length > 0) tally.checksum ^= String.prototype.charCodeAt.call(text, 0);
}

function readElement(tally, name) {
  tally.elements++;
  readString(tally, name);
}

function readAttribute(tally, name, value) {
  tally.attributes++;
  readString(tally, name);
  readString(tally, value ?? '');
}

function readRecord(tally, attributes) {
  for (const name in attributes) readAttribute(tally, name, attributes[name]);
}

function readDom(tally, parent) {
  for (const node of parent.childNodes) {
    if (node.nodeType === 1) {
      readElement(tally, node.tagName);
      for (const { name, value } of node.attributes) readAttribute(tally, name, value);
      readDom(tally, node.content ?? node);
    } else {
      readString(tally, node.nodeValue ?? '');
    }
  }
}

function readDomhandler(tally, parent) {
  for (const node of parent.children) {
    if (node.attribs) {
      readElement(tally, node.name);
      readRecord(tally, node.attribs);
      readDomhandler(tally, node);
    } else {
      readString(tally, node.data ?? '');
    }
  }
}

function readParse5(tally, parent) {
  for (const node of parent.childNodes) {
    if (node.tagName) {
      readElement(tally, node.tagName);
      for (const { name, value } of node.attrs) readAttribute(tally, name, value);
      readParse5(tally, node.content ?? node);
    } else {
      readString(tally, node.value ?? node.data ?? '');
    }
  }
}

function readNodeHtmlParser(tally, parent) {
  for (const node of parent.childNodes) {
    if (node.nodeType === 1) {
      readElement(tally, node.rawTagName);
      readRecord(tally, node.attributes);
      readNodeHtmlParser(tally, node);
    } else {
      readString(tally, node.text);
    }
  }
}

export const trees = {
  '@skein/html-parser': ({ parseDocument }) => ({ parse: parseDocument, read: readDom }),
  htmlparser2: ({ parseDocument }) => ({ parse: parseDocument, read: readDomhandler }),
  '@beforesemicolon/html-parser': ({ parse }) => ({ parse, read: readDom }),
  parse5: ({ parse }) => ({
    parse: (html) => parse(html, { scriptingEnabled: false }),
    read: readParse5,
  }),
  'node-html-parser': ({ parse }) => ({
    parse: (html) => parse(html, { comment: true }),
    read: readNodeHtmlParser,
  }),
};

export const events = {
  '@skein/html-parser': ({ parseEvents }, tally) => {
    const handlers = {
      onOpenTag(name, tag) {
        readElement(tally, name);
        readRecord(tally, tag.attributes);
      },
      onCloseTag: (name) => (tally.checksum ^= name.length),
      onText: (text) => readString(tally, text),
      onComment: (text) => readString(tally, text),
    };
    return (html) => parseEvents(html, handlers);
  },
  htmlparser2: ({ Parser }, tally) => {
    const handlers = {
      onopentag(name, attributes) {
        readElement(tally, name);
        readRecord(tally, attributes);
      },
      onclosetag: (name) => (tally.checksum ^= name.length),
      ontext: (text) => readString(tally, text),
      oncomment: (text) => readString(tally, text),
    };
    return (html) => new Parser(handlers).end(html);
  },
};
