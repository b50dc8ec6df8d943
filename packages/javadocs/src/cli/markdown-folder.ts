// The output of `--markdown`.
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { percentDecoded } from '../address.js';
import { membersOf, typesOf } from '../entities/collections.js';
import { isDeclaredBy } from '../entities/origin.js';
import type { ModuleData, PackageData, TypeData } from '../entities/types.js';
import { toMemberKey } from '../java/member-key.js';
import type { Javadocs } from '../javadocs.js';
import { writeWhole } from '../markdown/fit.js';
import { labelOf } from '../markdown/labels.js';
import { absolute, keepLinks, type Relink } from '../markdown/links.js';
import { outlineOf } from '../markdown/outline.js';
import { codeSpan, markdownLink } from '../markdown/writer.js';
import { aliasesOf } from '../partials/aliases.js';

interface File {
  entity: ModuleData | PackageData | TypeData;
  /** Within the folder, with slashes. */
  path: string;
  /** The fragment of each member's heading, by its keys. */
  fragments: Map<string, string>;
}

/** A name from a site or a saved file can hold anything, so all but a Java name's characters go. */
function toFileName(name: string): string {
  return (
    name.replace(
      /[^\p{ID_Continue}$.]|^\.|\.$/gu,
      (character) => `-${character.codePointAt(0)}-`,
    ) || 'unnamed-package'
  );
}

/** As GitHub, and most renderers after it, derive a fragment from a heading. */
function fragmentsOf(type: TypeData): Map<string, string> {
  const fragments = new Map<string, string>();
  const uses = new Map<string, number>();
  for (const member of membersOf(type).filter((each) => isDeclaredBy(type, each))) {
    const slug = labelOf(member)
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    const earlier = uses.get(slug) ?? 0;
    uses.set(slug, earlier + 1);
    const anchor = toMemberKey(member.url.slice(member.url.lastIndexOf('#') + 1));
    for (const key of [anchor, ...(('parameters' in member && aliasesOf(member)) || [])])
      if (key === anchor || !fragments.has(key))
        fragments.set(key, earlier > 0 ? `${slug}-${earlier}` : slug);
  }
  return fragments;
}

function filesOf(docs: Javadocs): File[] {
  return [...docs.getModules().values(), ...docs.getPackages().values()].flatMap((entity) => {
    const folder = toFileName(entity.name);
    const types = entity.entityType === 'package' ? typesOf(entity) : [];
    return [
      { entity, path: `${folder}/${entity.entityType}-summary.md`, fragments: new Map() },
      ...types.map((type) => ({
        entity: type,
        path: `${folder}/${toFileName(type.name)}.md`,
        fragments: fragmentsOf(type),
      })),
    ];
  });
}

/** The same for every spelling of a page's URL, that of a host which redirects to lower case too. */
function pageKey(url: string): string {
  return percentDecoded(url.replace(/[?#].*/s, ''))
    .replace(/\.html$/, '')
    .toLowerCase();
}

function relinkFrom(from: File, byPage: Map<string, File>): Relink {
  return (url) => {
    const to = byPage.get(pageKey(url));
    if (!to) return keepLinks(url);
    const fragment = to.fragments.get(toMemberKey(percentDecoded(url.split('#')[1] ?? '')));
    return encodeURI(
      posix.relative(posix.dirname(from.path), to.path) + (fragment ? `#${fragment}` : ''),
    );
  };
}

/**
 * One file for each module, package and type, and an index of the first two. They link to each
 * other, and each heading links to the page that it was made from.
 */
export async function writeMarkdown(
  docs: Javadocs,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  async function write(path: string, text: string): Promise<void> {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), `${text}\n`, { signal });
  }
  const files = filesOf(docs);
  const byPage = new Map(files.map((file) => [pageKey(absolute(file.entity.url)), file]));
  const options = {
    headingLevel: 1,
    members: 'whole',
    inherited: true,
    relinkHeading: keepLinks,
  } as const;
  for (const file of files)
    await write(
      file.path,
      writeWhole(outlineOf(file.entity, { ...options, relink: relinkFrom(file, byPage) })),
    );
  const index = files
    .filter(({ entity }) => !('package' in entity))
    .map(
      ({ entity, path }) =>
        `- ${markdownLink(codeSpan(`${entity.entityType} ${entity.name}`), encodeURI(path))}`,
    );
  await write('api-index.md', `# API\n\n${index.join('\n')}`);
}
