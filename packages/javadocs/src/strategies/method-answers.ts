// Puts all the queries about one method to a strategy.
import type { Element } from 'domhandler';
import { contentOf } from '../dom/content.js';
import { lineOf } from '../dom/linked-text.js';
import { innerContent, select } from '../dom/selection.js';
import type { DeprecationContent, NodeContent } from '../entities/parts.js';
import { parseMemberDeclaration } from '../java/declarations.js';
import { deprecationOf, type DocComment } from './comment.js';
import { isUnchanged } from './is-unchanged.js';
import { memberNameOf, memberSignatureOf } from './member-markup.js';
import { LegacyMethodQueryStrategy, ModernMethodQueryStrategy } from './method-strategy.js';
import type { MethodQueryStrategy } from './types.js';

/** A strategy's answers about one method or constructor. */
export interface MethodAnswers {
  prototype: string;
  name: string;
  signature: string;
  modifiers: string;
  returnType: string;
  /** The list between the brackets. */
  parameters: string;
  description: NodeContent | null;
  deprecation: DeprecationContent | null;
}

type Answerer = (member: Element, anchors: string[], comment: DocComment) => MethodAnswers;

function ask(strategy: MethodQueryStrategy, member: Element): MethodAnswers {
  const $method = select(member);
  const $signature = strategy.queryMethodSignature($method);
  const signature = lineOf($signature);
  return {
    prototype: strategy.queryMethodPrototypeText($method),
    name: strategy.queryMethodNameText($method, $signature),
    signature,
    modifiers: strategy.queryMethodModifiersText($signature),
    returnType: strategy.queryMethodReturnType($signature),
    parameters: lineOf(strategy.queryMethodParameters($signature, signature) ?? []).replace(
      /^\(|\)$/g,
      '',
    ),
    description: innerContent(strategy.queryMethodDescription($method)),
    deprecation: strategy.queryMethodDeprecation($method),
  };
}

/** What the default strategy would say, in one reading where its queries take eight. */
const answerAtOnce: Answerer = (member, anchors, comment) => {
  const signatureNode = memberSignatureOf(member);
  const signature = signatureNode ? lineOf([signatureNode]) : '';
  const { modifiers, type, parameters } = parseMemberDeclaration(signature);
  return {
    prototype: anchors[0] ?? '',
    name: memberNameOf(member),
    signature,
    modifiers,
    returnType: type,
    parameters,
    description: comment.description ? contentOf(comment.description.children) : null,
    deprecation: deprecationOf(comment, signatureNode),
  };
};

export function answererFor(strategy: MethodQueryStrategy): Answerer {
  const isDefault = isUnchanged(strategy, [LegacyMethodQueryStrategy, ModernMethodQueryStrategy]);
  return isDefault ? answerAtOnce : (member) => ask(strategy, member);
}
