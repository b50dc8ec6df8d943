import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { packages } from '../workspace/paths.js';

/** A part of a package is a folder or a file directly in its `src`. */
function partOf(src, file) {
  return relative(src, file)
    .split(sep)[0]
    .replace(/\.[jt]s$/, '');
}

/** The name of the package that each public entry belongs to. */
const entryOwners = new Map(
  packages.flatMap(({ manifest: { name }, subpaths }) =>
    [name, ...subpaths.map((subpath) => `${name}/${subpath}`)].map((entry) => [entry, name]),
  ),
);

const graphs = new Map();

function importsBetweenParts(src) {
  if (graphs.has(src)) return graphs.get(src);
  const graph = new Map();
  for (const name of readdirSync(src, { recursive: true })) {
    if (!name.endsWith('.ts')) continue;
    const file = join(src, name);
    const targets = graph.get(partOf(src, file)) ?? new Set();
    graph.set(partOf(src, file), targets);
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      if (fileName.startsWith('.')) targets.add(partOf(src, resolve(dirname(file), fileName)));
    }
  }
  graphs.set(src, graph);
  return graph;
}

function findPath(graph, from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of graph.get(from) ?? []) {
    const rest = findPath(graph, next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** Keeps a package to its allowed siblings' public entries, and its folders free of cycles. */
export const importRule = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object' }],
    messages: {
      sibling: '{{name}} may import only these siblings, by their public entry: {{allowed}}.',
      outside: 'Import a sibling by its name, not by a path.',
      cycle: 'This import closes a cycle: {{cycle}}.',
    },
  },
  create(context) {
    const [, src, name] = /^(.*packages[\\/]([^\\/]+)[\\/]src)[\\/]/.exec(context.filename);
    const allowed = context.options[0][name].map((sibling) => `@skein/${sibling}`);
    const own = partOf(src, context.filename);

    function check({ source: node }) {
      const specifier = node?.value;
      if (typeof specifier !== 'string') return;
      if (specifier.startsWith('@skein/') && !allowed.includes(entryOwners.get(specifier))) {
        const data = { name, allowed: allowed.join(', ') || 'none' };
        context.report({ node, messageId: 'sibling', data });
      }
      if (!specifier.startsWith('.')) return;
      const target = resolve(dirname(context.filename), specifier);
      if (!target.startsWith(dirname(src) + sep)) {
        return context.report({ node, messageId: 'outside' });
      }
      const part = partOf(src, target);
      const back = part !== own && findPath(importsBetweenParts(src), part, own);
      if (back) {
        context.report({ node, messageId: 'cycle', data: { cycle: [own, ...back].join(' → ') } });
      }
    }

    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
