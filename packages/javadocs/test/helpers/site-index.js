// Scores a scrape against the site's own alphabetical index. The benchmark uses this too.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { unescape } from 'node:querystring';
import { load } from 'cheerio/slim';

const squeezed = (text) => text.replace(/[\s\u200B]/g, '');
const deprecationLabel = /^(?:Deprecated|非推奨|推奨されていません|Veraltet)[^.。]*[.。]/;
const copiedLabel = '.descfrmTypeLabel, .descfrm-type-label, .description-from-type-label';

function indexFiles(root) {
  if (existsSync(join(root, 'index-all.html'))) return [join(root, 'index-all.html')];
  return readdirSync(join(root, 'index-files')).map((name) => join(root, 'index-files', name));
}

/** References are labelled differently in the index, so only what precedes the first counts. */
function beforeFirstLink($, $summary) {
  $summary.find(copiedLabel).remove();
  $summary.find('a[href]').before('\0');
  return squeezed($summary.text().split('\0')[0]);
}

function arityOf(anchor) {
  const [, list, dashed] = /\((.*)\)$|-(.*)-$/.exec(anchor) ?? [];
  if (list === undefined && dashed === undefined) return '';
  return (list ?? dashed).split(list === undefined ? '-' : ',').filter(Boolean).length;
}

/** The entries of a site's index: `{ page, anchor, name, arity, sentence, isDeprecated }`. */
export function readIndex(root) {
  const entries = [];
  for (const file of indexFiles(root)) {
    // Generator 6 closes no definition.
    const $ = load(readFileSync(file, 'utf8').replace(/<DT>/g, '</DD><DT>'));
    for (const term of $('dl > dt').toArray()) {
      const $link = $(term).find('a[href]').first();
      const isTag = $(term).find('.searchTagLink, .search-tag-link').length > 0;
      if (!$link.length || isTag || $(term).parents('dd').length > 0) continue;
      const [path, anchor] = $link.attr('href').split('#').map(decodeURIComponent);
      if (/-[^/]*$|:/.test(path)) continue;
      const $notice = $(term).next('dd').find('.deprecationBlock, .deprecation-block');
      const summary = beforeFirstLink($, $notice.length > 0 ? $notice : $(term).next('dd'));
      const $label = $(term).next('dd').find('.deprecatedLabel, .deprecated-label, .strong, b');
      const isDeprecated = $label.length > 0 && deprecationLabel.test(summary);
      entries.push({
        page: resolve(dirname(file), path),
        anchor,
        name: anchor && squeezed($link.text()).replace(/\(.*/, '').split('.').at(-1),
        arity: anchor && arityOf(anchor),
        sentence: isDeprecated ? summary.replace(deprecationLabel, '') : summary,
        isDeprecated,
      });
    }
  }
  return entries;
}

export function isIndexFile(name) {
  return /^(?:index-all\.html|index-files|(?:type|member)-search-index\..*)$/.test(name);
}

export function deleteIndexes(root) {
  for (const name of readdirSync(root).filter(isIndexFile)) {
    rmSync(join(root, name), { recursive: true });
  }
}

function ownMembers(type) {
  return ['constants', 'elements', 'fields', 'constructors', 'methods']
    .flatMap((kind) => [...(type[kind]?.values() ?? [])])
    .filter(({ url }) => url.startsWith(`${type.url}#`));
}

/** The anchors that a page has, and those that it links to. */
function anchorsIn(page) {
  const html = readFileSync(page, 'utf8');
  const all = (pattern) =>
    [...html.matchAll(pattern)].map(([, name]) =>
      name.replaceAll('&lt;', '<').replaceAll('&gt;', '>'),
    );
  return {
    anchors: new Set(all(/ (?:id|name)="([^"]*)"/gi)),
    linked: new Set(all(/ href="[^"#]*#([^"]*)"/gi).map((name) => unescape(name))),
  };
}

/** Pairs entries with members: by anchor, and the rest by name and number of parameters. */
function pair(entries, unclaimed) {
  const isSame = (member, entry) =>
    member.url === `${entry.page}#${entry.anchor}` && isAlike(member, entry);
  const pairs = new Map();
  for (const isMatch of [isSame, isAlike]) {
    for (const entry of entries.filter((each) => each.anchor && !pairs.has(each))) {
      const members = unclaimed.get(entry.page) ?? [];
      const index = members.findIndex((member) => isMatch(member, entry));
      if (index >= 0) pairs.set(entry, members.splice(index, 1)[0]);
    }
  }
  return pairs;
}

function isAlike(member, { name, arity }) {
  const own = member.entityType === 'annotationElement' ? 0 : (member.parameters?.size ?? '');
  return member.name.split('.').at(-1) === name && own === arity;
}

function hasSentence({ deprecation, description }, { sentence, isDeprecated }) {
  // After a notice without a comment, older indexes go on with the first sentence.
  const text = (isDeprecated && deprecation.text) || description?.text;
  return squeezed(text ?? '').startsWith(sentence);
}

/** Indexes also mark whatever lies inside a deprecated type. */
function isInsideDeprecated(type, docs) {
  const outer = type.name.includes('.') && docs.getType(type.id.replace(/\.[^.]+$/, ''));
  return !!type.deprecation || (!!outer && isInsideDeprecated(outer, docs));
}

/**
 * Indexes omit some members: enum constants up to generator 8, methods from hidden supertypes, and
 * overloads that share an anchor. Those are real if the page's summary links to their name.
 */
function notInSummary(page, members) {
  if (members.length === 0) return [];
  const nameOf = (anchor) => anchor.replace(/[(-].*/, '');
  const linked = new Set([...anchorsIn(page).linked].map(nameOf));
  return members
    .map(({ url }) => url)
    .filter((url) => !linked.has(nameOf(url.slice(page.length + 1))));
}

/** Counts what was found of `entries`, and lists each miss and each entity that the index lacks. */
export function score(docs, entries, root) {
  const types = new Map(docs.getTypes().map((type) => [type.url, type]));
  const unclaimed = new Map([...types].map(([page, type]) => [page, ownMembers(type)]));
  const tally = () => ({ expected: 0, missed: [] });
  const result = {
    types: tally(),
    members: tally(),
    sentences: tally(),
    deprecations: tally(),
    anchors: tally(),
  };
  const check = (kind, isRight, what) => {
    result[kind].expected++;
    if (!isRight) result[kind].missed.push(what.replace(root, ''));
  };
  for (const [page, members] of unclaimed) {
    const { anchors } = anchorsIn(page);
    for (const { url } of members) check('anchors', anchors.has(url.slice(page.length + 1)), url);
  }
  const pairs = pair(entries, unclaimed);
  const unlisted = new Set(types.keys());
  for (const entry of entries) {
    const { page, anchor } = entry;
    const what = anchor ? `${page}#${anchor}` : page;
    const type = types.get(page);
    const entity = anchor ? pairs.get(entry) : type;
    const path = relative(root, page).slice(0, -'.html'.length).split(sep);
    const names = [path, path.slice(1)].map((segments) => segments.join('.'));
    check(anchor ? 'members' : 'types', entity && names.includes(type.qualifiedName), what);
    if (!anchor) unlisted.delete(page);
    if (!entity) continue;
    if (entry.isDeprecated && !entity.deprecation && isInsideDeprecated(type, docs)) continue;
    if (entry.isDeprecated || entity.deprecation) {
      check(
        'deprecations',
        entry.isDeprecated && entity.deprecation && hasSentence(entity, entry),
        what,
      );
    } else if (entry.sentence) {
      check('sentences', hasSentence(entity, entry), what);
    }
  }
  const invented = [
    ...unlisted,
    ...[...unclaimed].flatMap(([page, members]) => notInSummary(page, members)),
  ];
  return { ...result, invented: invented.map((url) => url.replace(root, '')) };
}

export function percent({ expected, missed }) {
  return expected === 0 ? 100 : (100 * (expected - missed.length)) / expected;
}
