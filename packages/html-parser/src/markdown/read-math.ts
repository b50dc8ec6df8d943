// A formula once, as TeX, out of MathML and the markup of KaTeX, MathJax and MediaWiki.

import type { Element } from '../dom/element.js';
import type { Formula } from './model.js';
import { childElements, classOf, findNear, neighbourOf, shownText, textNear } from './nodes.js';

const MAX_DEPTH = 64;
const wrapperClass = /(?:^|\s)(?:katex(?:-display)?|mwe-math-element|MathJax(?:_\w+)?)(?:\s|$)/;
const accents = new Map(
  Object.entries({
    '^': 'hat',
    ˆ: 'hat',
    '¯': 'bar',
    '‾': 'bar',
    '→': 'vec',
    '~': 'tilde',
    '˙': 'dot',
  }),
);

const isTexScript = (element: Element | undefined): boolean =>
  element?.localName === 'script' && /^math\/tex/i.test(element.getAttribute('type') ?? '');

const isAnnotation = ({ localName }: Element): boolean => localName.startsWith('annotation');

function tokenOf(element: Element): string {
  return shownText(element, isAnnotation)
    .replace(/[\u2061-\u2064]/g, '')
    .replace(/[{}%#&$_\\]/g, (sign) => (sign === '\\' ? '\\backslash ' : `\\${sign}`))
    .trim();
}

const group = (tex: string): string => (tex.length === 1 ? tex : `{${tex}}`);

function texOf(element: Element, depth: number): string {
  const name = element.localName;
  if (isAnnotation(element) || name === 'mphantom') return '';
  if (name === 'mspace') return '\\ ';
  const isToken = !element.firstElementChild || textNear(element, 1).trim() !== '';
  if (isToken || depth > MAX_DEPTH) {
    const token = tokenOf(element);
    if (name === 'mtext') return token && `\\text{${token}}`;
    return name === 'mi' && /^[a-z]{2,}$/i.test(token) ? `\\mathrm{${token}}` : token;
  }
  const parts = childElements(element).map((child) => texOf(child, depth + 1));
  const [first, second = '', third = ''] = parts;
  switch (name) {
    case 'mfrac':
      return `\\frac{${first}}{${second}}`;
    case 'msqrt':
      return `\\sqrt{${parts.join('')}}`;
    case 'mroot':
      return `\\sqrt[${second}]{${first}}`;
    case 'mover':
    case 'msup':
      if (name === 'mover' && accents.has(second)) return `\\${accents.get(second)}{${first}}`;
      return `${group(first)}^${group(second)}`;
    case 'munder':
    case 'msub':
      return `${group(first)}_${group(second)}`;
    case 'munderover':
    case 'msubsup':
      return `${group(first)}_${group(second)}^${group(third)}`;
    case 'mfenced':
      return `${element.getAttribute('open') ?? '('}${parts.join(',')}${element.getAttribute('close') ?? ')'}`;
    case 'mtable':
      return `\\begin{matrix}${parts.join(' \\\\ ')}\\end{matrix}`;
    case 'mtr':
      return parts.join(' & ');
    default:
      return parts.join('');
  }
}

function formula(source: string, isDisplayed: boolean): Formula {
  const tex = source
    .replace(/(?<!\\)%.*/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  return { type: 'formula', tex, isDisplayed };
}

function fromMathMl(math: Element): Formula {
  const annotation = findNear(
    math,
    2,
    (element) => isAnnotation(element) && /tex$/i.test(element.getAttribute('encoding') ?? ''),
  );
  const tex = annotation?.textContent.trim() || math.getAttribute('alttext') || texOf(math, 0);
  return formula(tex, math.getAttribute('display') === 'block');
}

/** The formula that this element is. It is empty for a drawing of the one that follows. */
export function readFormula(element: Element): Formula | undefined {
  if (element.localName === 'math') return fromMathMl(element);
  if (isTexScript(element)) {
    return formula(element.textContent, /mode=display/.test(element.getAttribute('type') ?? ''));
  }
  if (element.localName !== 'mjx-container' && !wrapperClass.test(classOf(element))) return;
  const next = neighbourOf(element, 'nextSibling');
  const isPreview =
    next && /MathJax_Preview/.test(classOf(element)) && /MathJax/.test(classOf(next));
  if (isPreview || isTexScript(next)) return formula('', false);
  const math = findNear(element, 4, ({ localName }) => localName === 'math');
  return math && fromMathMl(math);
}
