import { expect } from 'vitest';

export const withCode = (code) => expect.objectContaining({ name: 'HtmlParserError', code });
