export { isBlockElement, isHidden, isUnseenElement, separatesWords } from '../common/rendering.js';
export { type Formats, toFormats, toMarkdown, toText } from './convert.js';
export { areNoscriptsContent, contentNoscripts } from './noscript.js';
export type { ConversionOptions, MarkdownOptions } from './options.js';
export { scriptNotation } from './scripts.js';
export { codeBlock, codeSpan, escapeMarkdown, listItem, markdownLink } from './syntax.js';
