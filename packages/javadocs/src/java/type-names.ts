import { segmentsOf } from '../address.js';

const dottedName =
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*(?:\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*$/u;

/** Whether a text can name a module, a package or a type. */
export function isJavaName(text: string): boolean {
  return dottedName.test(text);
}

/** The type that a file documents. The generator's own pages have a hyphen in their name. */
export function typeNameOfFile(fileName: string): string | undefined {
  const name = fileName.slice(0, -'.html'.length);
  return fileName.endsWith('.html') && isJavaName(name) ? name : undefined;
}

/** `Entry` of `java.util.Map.Entry`. */
export function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

export function qualify(packageName: string, name: string): string {
  return packageName ? `${packageName}.${name}` : name;
}

/** `Map.Entry` of `java.util.Map.Entry`, by the convention that packages are lower-case. */
export function withoutPackage(qualifiedName: string): string {
  const segments = qualifiedName.split('.');
  return segments.slice(segments.findIndex((segment) => /^\p{Lu}/u.test(segment))).join('.');
}

function packageInTitle(folders: string[], title: string): string | undefined {
  for (let first = 0; first < folders.length; first++) {
    const name = folders.slice(first).join('.');
    // A host may have redirected to folders in lower case.
    const at = title.toLowerCase().lastIndexOf(name.toLowerCase());
    if (!name || at < 0) continue;
    const neighbours = (title[at - 1] ?? '') + (title[at + name.length] ?? '');
    if (!/[\w$.]/.test(neighbours)) return title.slice(at, at + name.length);
  }
  return undefined;
}

function likelyPackage(folders: string[]): string {
  const outer = folders.findLastIndex(
    (folder, index) =>
      !/^[a-z_]\w*$/.test(folder) ||
      /^(?:api|apidocs|docs|javadocs?|reference)$/.test(folder) ||
      (folder === 'kotlin' && folders[index - 1] === 'reference'),
  );
  return folders.slice(outer + 1).join('.');
}

/** The package that a relative link leads to from another, unless it leaves the site. */
export function packageFrom(origin: string, href: string): string | undefined {
  if (/^(?:[a-z]+:|\/)/i.test(href)) return undefined;
  const segments = origin.split('.').filter(Boolean);
  for (const folder of segmentsOf(href).slice(0, -1)) {
    if (folder !== '..') segments.push(folder);
    else if (segments.pop() === undefined) return undefined;
  }
  return segments.join('.');
}

/**
 * The package of a linked type. Its folders end with the package's segments, and the link's title
 * names the package somewhere, in any language: `class in a.b`, `a.b内のクラス`.
 */
export function packageOfLink(address: string, title: string | undefined): string {
  const folders = segmentsOf(address).slice(0, -1);
  return title ? (packageInTitle(folders, title) ?? '') : likelyPackage(folders);
}
