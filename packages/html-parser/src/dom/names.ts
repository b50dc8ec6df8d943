import { HtmlParserError } from '../errors.js';

// The DOM's rules for names. They keep a name from turning into markup when it is serialized.

const ELEMENT_NAME = /^(?:[a-zA-Z][^\t\n\f\r \0/>]*|[:_\x80-\uffff][\w.:\x80-\uffff-]*)$/;
const ATTRIBUTE_NAME = /^[^\t\n\f\r \0/=>]+$/;
const CLASS_NAME = /^[^\t\n\f\r ]+$/;
const INSTRUCTION_TARGET = /^[a-zA-Z:_\xc0-\uffff][\w.:\xb7\xc0-\uffff-]*$/;

function checker(pattern: RegExp, kind: string): (name: string) => string {
  return (name) => {
    if (pattern.test(name)) return String(name);
    throw new HtmlParserError(
      'HTML_INVALID_NAME',
      `${JSON.stringify(name)} is not a valid ${kind}`,
    );
  };
}

export const validElementName = checker(ELEMENT_NAME, 'element name');
export const validAttributeName = checker(ATTRIBUTE_NAME, 'attribute name');
export const validTarget = checker(INSTRUCTION_TARGET, 'target');
export const validClassName = checker(CLASS_NAME, 'class name');
