import { Collection } from '@discordjs/collection';
import type { CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import type { ConstructorData, MethodData } from '../entities/types.js';
import { findAccessModifier, findModifiers } from '../entities/modifiers.js';
import type { MethodTypeParameterData, ParameterData, ThrowsData } from '../entities/parts.js';
import { splitList, withoutAnnotations } from '../java/brackets.js';
import { parseMemberDeclaration, parseVariables } from '../java/declarations.js';
import { nameInKey, toMemberKey } from '../java/member-key.js';
import { setAliases } from '../partials/aliases.js';
import { anchorsOf, findMembers, memberCommentOf } from '../strategies/member-markup.js';
import { answererFor, type MethodAnswers } from '../strategies/method-answers.js';
import { Tags } from '../strategies/tags.js';
import type { MethodQueryStrategy } from '../strategies/types.js';
import { detached } from '../text-formatter.js';
import { toTypeParameters } from './type-parameters.js';

/** Up to generator 9 the anchor carries the type's name. */
function toConstructorKey(anchor: string): string {
  const key = toMemberKey(anchor);
  return `<init>${key.slice(nameInKey(key).length)}`;
}

function toParameters(list: string, tags: Tags): Collection<string, ParameterData> {
  const parameters = new Collection<string, ParameterData>();
  if (!list) return parameters;
  parseVariables(list).forEach(({ name, signature, type, annotations }) => {
    const description = tags.descriptionOf('parameters', name);
    parameters.set(name, {
      entityType: 'parameter',
      id: name,
      name,
      signature,
      description,
      type,
      annotations,
    });
  });
  return parameters;
}

/** The generator lists a declared exception under Throws even without a tag, if we know the label. */
function toThrows(declared: string, tags: Tags): ThrowsData[] {
  if (tags.throws.length > 0 || !declared) return tags.throws;
  return splitList(declared).map((type) => ({ type: withoutAnnotations(type), description: null }));
}

function toMethod(answers: MethodAnswers, tags: Tags, key: string, url: string): MethodData<null> {
  const declaration = parseMemberDeclaration(answers.signature);
  const typeParameters = toTypeParameters<MethodTypeParameterData>(
    'methodTypeParameter',
    declaration.typeParameters,
    tags,
  );
  const parameters = toParameters(answers.parameters, tags);
  return {
    entityType: 'method',
    id: key,
    name: detached(answers.name),
    signature: answers.signature,
    description: answers.description,
    prototype: key,
    url,
    accessModifier: findAccessModifier(answers.modifiers),
    modifiers: findModifiers(answers.modifiers),
    annotations: declaration.annotations.slice(),
    typeParameters,
    parameters,
    returns: { entityType: 'methodReturn', type: answers.returnType, description: tags.returns },
    throws: toThrows(declaration.exceptions, tags),
    deprecation: answers.deprecation,
    ...tags.remarks(
      answers.description,
      (name) => parameters.has(name) || typeParameters.has(name),
    ),
    inheritedFrom: null,
  };
}

/** Reads a type's own methods and constructors. */
export class MethodScraper {
  /** The methods that a page declares, by key. */
  scrape(
    $object: CheerioAPI,
    objectUrl: string,
    strategy: MethodQueryStrategy,
  ): Collection<string, MethodData<null>> {
    return this.#readAll(
      strategy.queryMethodTables($object).toArray(),
      objectUrl,
      strategy,
      toMemberKey,
    );
  }

  /** The constructors on a page, by key. */
  scrapeConstructors(
    $object: CheerioAPI,
    objectUrl: string,
    strategy: MethodQueryStrategy,
  ): Collection<string, ConstructorData> {
    return this.#readAll(
      findMembers($object, 'constructor'),
      objectUrl,
      strategy,
      toConstructorKey,
    ).mapValues(({ returns, inheritedFrom, ...constructor }) => ({
      ...constructor,
      entityType: 'constructor',
    }));
  }

  #readAll(
    nodes: Element[],
    objectUrl: string,
    strategy: MethodQueryStrategy,
    toKey: (anchor: string) => string,
  ): Collection<string, MethodData<null>> {
    const methods = new Collection<string, MethodData<null>>();
    const answer = answererFor(strategy);
    for (const node of nodes) {
      const anchors = anchorsOf(node);
      const comment = memberCommentOf(node);
      const answers = answer(node, anchors, comment);
      let key = toKey(detached(answers.prototype));
      // Overloads that differ only in a type variable's bound share their first anchor.
      if (methods.has(key) && anchors.length > 1) {
        anchors.shift();
        key = toKey(detached(anchors[0]));
      }
      const tags = new Tags(comment);
      const method = toMethod(answers, tags, key, `${objectUrl}#${detached(anchors[0] ?? key)}`);
      methods.set(key, method);
      if (anchors.length === 1 && tags.overridden.length === 0) continue;
      const overridden = tags.overridden.filter((each) => nameInKey(each) === nameInKey(key));
      setAliases(method, [...anchors.map(detached).map(toKey), ...overridden]);
    }
    return methods;
  }
}
