import { dirname, resolve, sep } from 'node:path';
import { packages } from '../workspace/paths.js';
import { findPath, importGraphs, isAmongDomTypes, moduleOf, partOf } from './import-graph.js';

/** The name of the package that each public entry belongs to. */
const entryOwners = new Map(
  packages.flatMap(({ manifest: { name }, subpaths }) =>
    [name, ...subpaths.map((subpath) => `${name}/${subpath}`)].map((entry) => [entry, name]),
  ),
);

/** The circle of parts, or else of files, that an import closes. */
function circleOf(src, from, to, isTypeOnly) {
  if (isAmongDomTypes(from, to, isTypeOnly)) return undefined;
  const { files, parts } = importGraphs(src);
  const [graph, start, end] =
    partOf(from) === partOf(to) ? [files, from, to] : [parts, partOf(from), partOf(to)];
  const back = findPath(graph, end, start);
  return back && [start, ...back];
}

/** Keeps a package to its allowed siblings' public entries, and its folders and files free of circles. */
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
    const own = moduleOf(src, context.filename);

    function check({ source: node, importKind, exportKind }) {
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
      const isTypeOnly = (importKind ?? exportKind) === 'type';
      const cycle = circleOf(src, own, moduleOf(src, target), isTypeOnly)?.join(' → ');
      if (cycle) context.report({ node, messageId: 'cycle', data: { cycle } });
    }

    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
