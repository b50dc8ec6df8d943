import { isRecord } from '@skein/core';
import { JavadocsError } from '../errors.js';
import {
  formatName,
  FORMAT_VERSION,
  partFields,
  referenceFields,
  type SavedJavadocs,
} from './format.js';

/** Gives the path to the first wrong value, or `undefined` where all is right. */
type Check = (value: unknown) => string | undefined;

/** Fields that are followed wherever they stand. A user's other fields are kept as they are. */
const followed = [
  ...partFields,
  ...referenceFields,
  'id',
  'qualifiedName',
  'inheritedFrom',
  'aliases',
  'owner',
  'package',
  'returns',
  'throws',
  'see',
  'notes',
];

const ofType =
  (type: string): Check =>
  (value) =>
    typeof value === type ? undefined : '';
const nullable =
  (check: Check): Check =>
  (value) =>
    value === null ? undefined : check(value);
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined ? undefined : check(value);

function list(check: Check): Check {
  return (value) => {
    if (!Array.isArray(value)) return '';
    const index = value.findIndex((item) => check(item) !== undefined);
    return index < 0 ? undefined : `[${index}]${check(value[index])}`;
  };
}

function object(fields: Record<string, Check>): Check {
  const checks = Object.entries(fields);
  const foreign = new Set(followed.filter((name) => !(name in fields)));
  return (value) => {
    if (!isRecord(value)) return '';
    for (const [name, check] of checks) {
      const path = check(value[name]);
      if (path !== undefined) return `.${name}${path}`;
    }
    for (const name in value) if (foreign.has(name)) return `.${name}`;
    return undefined;
  };
}

const is =
  (expected: string): Check =>
  (value) =>
    value === expected ? undefined : '';
const text = ofType('string');
const texts = list(text);
const content = object({ text: nullable(text), html: nullable(text) });
const description = nullable(content);
const deprecation = nullable(
  object({ text: nullable(text), html: nullable(text), forRemoval: ofType('boolean') }),
);
const named = { name: text, signature: text, description };
const entity = { id: text, ...named };
const commented = {
  ...named,
  url: text,
  summary: optional(nullable(text)),
  deprecation: optional(deprecation),
  preview: optional(description),
  since: optional(nullable(text)),
  see: optional(list(content)),
  notes: optional(list(object({ label: text, text: nullable(text), html: nullable(text) }))),
};
const located = { ...commented, id: text, deprecation };
const documented = { ...located, since: nullable(text), see: list(content) };
const member = { ...documented, accessModifier: text, modifiers: texts };
const returns = object({ entityType: is('methodReturn'), type: text, description });
const parts = (entityType: string, fields: Record<string, Check>): Check =>
  list(object({ entityType: is(entityType), ...fields }));
const typeParameter = { ...entity, extends: nullable(text) };
const executable = {
  ...member,
  annotations: texts,
  typeParameters: parts('methodTypeParameter', typeParameter),
  parameters: parts('parameter', { ...entity, type: text, annotations: texts }),
  throws: list(object({ type: text, description })),
};
const methods = parts('method', { ...executable, returns, aliases: optional(texts) });
const constructors = parts('constructor', executable);
const references = list(object({ qualifiedName: text, name: text, url: text }));
const anyType = {
  ...documented,
  qualifiedName: text,
  package: text,
  supertypes: optional(texts),
  fields: parts('field', { ...member, type: text, constantValue: optional(nullable(text)) }),
};
const interfaceType = {
  ...anyType,
  typeParameters: parts('objectTypeParameter', typeParameter),
  methods,
  extends: references,
  permits: references,
};
const classType = { ...interfaceType, modifiers: texts, constructors, implements: references };
const element = { ...located, returns, defaultValue: nullable(text) };

const typeChecks = new Map<unknown, Check>([
  ['class', object(classType)],
  [
    'record',
    object({ ...classType, components: list(object({ name: text, type: text, description })) }),
  ],
  ['interface', object(interfaceType)],
  [
    'enum',
    object({
      ...anyType,
      methods,
      constructors,
      implements: references,
      constants: parts('enumConstant', { ...located, ordinal: ofType('number') }),
    }),
  ],
  [
    'annotationInterface',
    object({ ...anyType, elements: parts('annotationElement', element), targets: texts }),
  ],
]);

const site = object({
  modules: parts('module', { ...commented, id: text, packages: texts }),
  packages: list(object({ ...commented, relatedPackages: texts })),
  types: list((type) => {
    const check = isRecord(type) && typeChecks.get(type.entityType);
    return check ? check(type) : '.entityType';
  }),
  problems: list(object({ url: text, message: text })),
});

export function badJson(why: string, cause?: unknown): JavadocsError {
  return new JavadocsError('JAVADOCS_BAD_JSON', `This is not a saved Javadocs: ${why}`, { cause });
}

export function validate(saved: unknown): asserts saved is SavedJavadocs {
  if (!isRecord(saved) || saved.format !== formatName)
    throw badJson(`its "format" is not "${formatName}"`);
  if (saved.version !== 1 && saved.version !== FORMAT_VERSION) {
    const message = `This saved Javadocs has version ${JSON.stringify(saved.version)}; this release reads versions 1 and ${FORMAT_VERSION}`;
    throw new JavadocsError('JAVADOCS_UNKNOWN_VERSION', message);
  }
  const path = site(saved);
  if (path !== undefined) throw badJson(`${path.slice(1)} is missing or of the wrong type`);
}
