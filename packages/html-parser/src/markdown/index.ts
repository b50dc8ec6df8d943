export { type Formats, toFormats, toMarkdown, toText } from './convert.js';
export { contentOf } from './nodes.js';
export { areNoscriptsContent, contentNoscripts, isPleadingLine } from './noscript.js';
export type { ConversionOptions, MarkdownOptions } from './options.js';
export { isBlockElement, isLeftOut, isUnseenElement, separatesWords } from './rendering.js';
export { scriptNotation } from './scripts.js';
export { codeBlock, codeSpan, escapeMarkdown, listItem, markdownLink } from './syntax.js';
