// Holds each type's methods and fields against javac's `Elements.getAllMembers`.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Javadocs, Scraper } from '@skein/javadocs';
import { printTable, printTarget } from '../harness.js';
import { collections, folderOf, jdk } from './sites.js';

const java = '/usr/lib/jvm/java-17-openjdk-amd64/bin/java';
const collectionsJar = '/usr/share/java/commons-collections4.jar';

/** By type, what javac says of each member. */
function askJavac(typeNames) {
  const program = fileURLToPath(new URL('Members.java', import.meta.url));
  const options = { input: typeNames.join('\n'), encoding: 'utf8', maxBuffer: 2 ** 29 };
  const byType = new Map();
  for (const line of execFileSync(java, [program, collectionsJar], options).trim().split('\n')) {
    const [type, kind, ...lists] = line.split('\t');
    const [best, all, keys] = lists.map((list) => list.split(' '));
    if (!byType.has(type)) byType.set(type, []);
    byType.get(type).push({ kind, best, all, keys });
  }
  return byType;
}

const keyOf = ({ id }) => id.replace('...', '[]');
const declarationOf = (member) => `${member.owner.id}#${keyOf(member)}`;

function compare(types, expected, documented) {
  const tally = { types: 0, members: 0, missing: [], extra: [], misplaced: [] };
  for (const type of types.filter(({ id, methods }) => methods && expected.has(id))) {
    const unclaimed = new Set([...type.methods.values(), ...type.fields.values()]);
    const byName = new Map();
    for (const each of unclaimed) byName.set(each.name, [...(byName.get(each.name) ?? []), each]);
    tally.types++;
    for (const { kind, best, all, keys } of expected.get(type.id)) {
      const namesakes = (byName.get(keys[0].split('(')[0]) ?? []).filter(
        (each) => each.entityType === kind && unclaimed.has(each),
      );
      // The page of a public type also documents the members of a supertype that has no page.
      const found =
        namesakes.find((each) => all.includes(declarationOf(each))) ??
        namesakes.find((each) => keys.includes(keyOf(each)));
      tally.members++;
      unclaimed.delete(found);
      if (!found) tally.missing.push(`${type.id}#${keys[0]}`);
      // The JDK's pages leave out an override that has no comment of its own.
      else if (best.some((each) => documented.has(each)) && !best.includes(declarationOf(found)))
        tally.misplaced.push(`${type.id}: ${declarationOf(found)} for ${best[0]}`);
    }
    tally.extra.push(...[...unclaimed].map((each) => `${type.id}: ${declarationOf(each)}`));
  }
  return tally;
}

export async function checkInheritance() {
  const platform = await Scraper.fromPath(folderOf(jdk)).scrape();
  const library = await Scraper.fromPath(folderOf(collections)).scrape();
  const linked = Javadocs.link([library, platform]);
  const expected = askJavac([...linked.getTypes().keys()]);
  const documented = new Set(
    [...linked.getTypes().values()].flatMap((type) =>
      [...(type.methods?.values() ?? [])].filter(({ owner }) => owner === type).map(declarationOf),
    ),
  );
  const sites = {
    'JDK 17': [...platform.getTypes().values()],
    'Commons Collections, linked with it': library.getTypes().map(({ id }) => linked.getType(id)),
  };
  const rows = Object.entries(sites).map(([site, types]) => ({
    site,
    ...compare(types, expected, documented),
  }));
  printTable(
    "Members beside javac's",
    rows.map(({ site, types, members, missing, extra, misplaced }) => ({
      site,
      types,
      members,
      missing: missing.length,
      extra: extra.length,
      'from another declaration': misplaced.length,
    })),
  );
  for (const { site, members, ...row } of rows) {
    const wrong = ['missing', 'extra', 'misplaced'].flatMap((kind) =>
      row[kind].map((each) => `${kind} ${each}`),
    );
    for (const each of wrong.slice(0, 10)) console.log(each);
    printTarget(`${site}: members that agree`, 100 * (1 - wrong.length / members), {
      atLeast: 99.9,
      unit: '%',
    });
  }
}
