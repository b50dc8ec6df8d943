// A formula once, as TeX, out of MathML and the markup of KaTeX, MathJax and MediaWiki.

import type { Element } from '../dom/element.js';
import type { Formula } from './model.js';
import { childElements, classOf, findNear, neighbourOf, shownText, textNear } from './nodes.js';

const MAX_DEPTH = 64;
const wrapperClass = /(?:^|\s)(?:katex(?:-display)?|mwe-math-element|MathJax(?:_\w+)?)(?:\s|$)/;
const texClass = /(?:^|\s)(?:math|arithmatex)(?:\s|$)/;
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

/** Publishers' XHTML writes MathML with a prefix, as `mml:math`. */
const nameOf = ({ localName }: Element): string => localName.slice(localName.indexOf(':') + 1);

const isMath = (element: Element): boolean => nameOf(element) === 'math';
const isAnnotation = (element: Element): boolean => nameOf(element).startsWith('annotation');

function tokenOf(element: Element): string {
  return shownText(element, isAnnotation)
    .replace(/[\u2061-\u2064]/g, '')
    .replace(/[{}%#&$_\\]/g, (sign) => (sign === '\\' ? '\\backslash ' : `\\${sign}`))
    .trim();
}

const group = (tex: string): string => (tex.length === 1 ? tex : `{${tex}}`);

/** A base, pairs of a lower and an upper script after it, and then the pairs before it. */
function multiscripts(element: Element, [base, ...scripts]: string[]): string {
  const divider = childElements(element).findIndex((child) => nameOf(child) === 'mprescripts');
  const pairs = (parts: string[]): string =>
    parts.map((tex, index) => tex && (index % 2 ? '^' : '_') + group(tex)).join('');
  if (divider < 1) return group(base) + pairs(scripts);
  return `{}${pairs(scripts.slice(divider))}${group(base)}${pairs(scripts.slice(0, divider - 1))}`;
}

function texOf(element: Element, depth: number): string {
  const name = nameOf(element);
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
      if (parseFloat(element.getAttribute('linethickness') ?? '') === 0) {
        return `{${first} \\atop ${second}}`;
      }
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
    case 'mmultiscripts':
      return multiscripts(element, parts);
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

/** TeX that a script would have drawn, as Sphinx, Pandoc and MkDocs write it. */
function fromDelimitedTex(element: Element): Formula | undefined {
  if (element.firstElementChild) return undefined;
  const text = element.textContent.trim();
  const ends = text.slice(0, 2) + text.slice(-2);
  const isDelimited = ends === '\\(\\)' || ends === '\\[\\]';
  return isDelimited ? formula(text.slice(2, -2), text[1] === '[') : undefined;
}

/** The formula that this element is. It is empty for a drawing of the one that follows. */
export function readFormula(element: Element): Formula | undefined {
  if (isMath(element)) return fromMathMl(element);
  if (isTexScript(element)) {
    return formula(element.textContent, /mode=display/.test(element.getAttribute('type') ?? ''));
  }
  const classes = classOf(element);
  if (texClass.test(classes)) return fromDelimitedTex(element);
  if (element.localName !== 'mjx-container' && !wrapperClass.test(classes)) return undefined;
  const next = neighbourOf(element, 'nextSibling');
  const isPreview = next && /MathJax_Preview/.test(classes) && /MathJax/.test(classOf(next));
  if (isPreview || isTexScript(next)) return formula('', false);
  const math = findNear(element, 4, isMath);
  return math && fromMathMl(math);
}
