import { JavadocsError } from '../errors.js';
import { formatName, FORMAT_VERSION, type SavedJavadocs } from './format.js';

/** Gives the path to the first wrong value, or `undefined` where all is right. */
type Check = (value: unknown) => string | undefined;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const ofType =
  (type: string): Check =>
  (value) =>
    typeof value === type ? undefined : '';
const nullable =
  (check: Check): Check =>
  (value) =>
    value === null ? undefined : check(value);

function list(check: Check): Check {
  return (value) => {
    if (!Array.isArray(value)) return '';
    const index = value.findIndex((item) => check(item) !== undefined);
    return index < 0 ? undefined : `[${index}]${check(value[index])}`;
  };
}

function object(fields: Record<string, Check>): Check {
  const checks = Object.entries(fields);
  return (value) => {
    if (!isObject(value)) return '';
    for (const [name, check] of checks) {
      const path = check(value[name]);
      if (path !== undefined) return `.${name}${path}`;
    }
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
const named = { name: text, signature: text, description };
const entity = { id: text, ...named };
const located = { ...entity, url: text, deprecation: description };
const documented = { ...located, since: nullable(text), see: list(content) };
const typed = object({ type: text, description });
const parts = (entityType: string, fields: Record<string, Check>): Check =>
  list(object({ entityType: is(entityType), ...fields }));
const executable = {
  ...documented,
  modifiers: texts,
  typeParameters: parts('methodTypeParameter', entity),
  parameters: parts('parameter', { ...entity, type: text }),
  throws: list(typed),
};
const methods = parts('method', {
  ...executable,
  returns: typed,
  aliases: (value) => texts(value ?? []),
});
const constructors = parts('constructor', executable);
const references = list(object({ qualifiedName: text, name: text, url: text }));
const anyType = {
  ...documented,
  qualifiedName: text,
  package: text,
  fields: parts('field', { ...documented, type: text, modifiers: texts }),
};
const interfaceType = {
  ...anyType,
  typeParameters: parts('objectTypeParameter', entity),
  methods,
  extends: references,
  permits: references,
};
const classType = { ...interfaceType, constructors, implements: references };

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
    object({ ...anyType, elements: parts('annotationElement', { ...located, returns: typed }) }),
  ],
]);

const site = object({
  modules: parts('module', { ...entity, url: text, packages: texts }),
  packages: list(object({ ...named, url: text, relatedPackages: texts })),
  types: list((type) => {
    const check = isObject(type) && typeChecks.get(type.entityType);
    return check ? check(type) : '.entityType';
  }),
  problems: list(object({ url: text, message: text })),
});

export function badJson(why: string, cause?: unknown): JavadocsError {
  return new JavadocsError('JAVADOCS_BAD_JSON', `This is not a saved Javadocs: ${why}`, { cause });
}

export function validate(saved: unknown): asserts saved is SavedJavadocs {
  if (!isObject(saved) || saved.format !== formatName)
    throw badJson(`its "format" is not "${formatName}"`);
  if (saved.version !== FORMAT_VERSION) {
    const message = `This saved Javadocs has version ${JSON.stringify(saved.version)}; this release reads version ${FORMAT_VERSION}`;
    throw new JavadocsError('JAVADOCS_UNKNOWN_VERSION', message);
  }
  const path = site(saved);
  if (path !== undefined) throw badJson(`${path.slice(1)} is missing or of the wrong type`);
}
