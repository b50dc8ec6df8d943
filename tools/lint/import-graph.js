import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** A file as its package knows it: the path below `src`, without the extension. */
export function moduleOf(src, file) {
  return relative(src, file)
    .replaceAll(sep, '/')
    .replace(/\.[jt]s$/, '');
}

/** A part of a package is a folder or a file directly in its `src`. */
export function partOf(module) {
  return module.split('/')[0];
}

/** A DOM's nodes are each other's parents and children, so their types name each other. */
export function isAmongDomTypes(from, to, isTypeOnly) {
  return isTypeOnly && partOf(from) === 'dom' && partOf(to) === 'dom';
}

function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  const typeOnly = text.matchAll(/^(?:import|export) type [^;']*(?=')/gm);
  const typeOnlyAt = new Set([...typeOnly].map((match) => match.index + match[0].length));
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      target: resolve(dirname(file), fileName),
      isTypeOnly: typeOnlyAt.has(pos),
    }));
}

function addEdge(graph, from, to) {
  graph.set(from, (graph.get(from) ?? new Set()).add(to));
}

const graphs = new Map();

/** Who imports whom in a package, between its `files` and between its `parts`. */
export function importGraphs(src) {
  if (graphs.has(src)) return graphs.get(src);
  const [files, parts] = [new Map(), new Map()];
  for (const name of readdirSync(src, { recursive: true })) {
    if (!name.endsWith('.ts')) continue;
    const from = moduleOf(src, join(src, name));
    for (const { target, isTypeOnly } of importsOf(join(src, name))) {
      const to = moduleOf(src, target);
      if (!isAmongDomTypes(from, to, isTypeOnly)) addEdge(files, from, to);
      addEdge(parts, partOf(from), partOf(to));
    }
  }
  graphs.set(src, { files, parts });
  return { files, parts };
}

/** A chain of imports from one node of a graph to another, if there is one. */
export function findPath(graph, from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of graph.get(from) ?? []) {
    const rest = findPath(graph, next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}
