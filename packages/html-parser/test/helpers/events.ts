import { HtmlEventParser } from '../../src/index.js';

/** Collects tokens in the notation of html5lib-tests, with adjacent text joined. */
export function tokenList() {
  const tokens = [];
  const addText = (text) => {
    if (tokens.at(-1)?.[0] === 'Character') tokens.at(-1)[1] += text;
    else tokens.push(['Character', text]);
  };
  return { tokens, addText };
}

export function eventsOf(chunks, options?) {
  const { tokens, addText } = tokenList();
  const parser = new HtmlEventParser(
    {
      onOpenTag: (name, { attributes, selfClosing }) =>
        tokens.push(['StartTag', name, attributes, ...(selfClosing ? [true] : [])]),
      onCloseTag: (name) => tokens.push(['EndTag', name]),
      onText: addText,
      onComment: (data) => tokens.push(['Comment', data]),
      onProcessingInstruction: (target, data) => tokens.push(['Instruction', target, data]),
      onDoctype: ({ name, publicId, systemId, forceQuirks }) =>
        tokens.push(['DOCTYPE', name, publicId, systemId, !forceQuirks]),
    },
    options,
  );
  for (const chunk of chunks) parser.write(chunk);
  parser.end();
  return tokens;
}
