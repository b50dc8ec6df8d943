// Scrapes the given folders with one library, keeps the results, and reports what that cost.
import { join } from 'node:path';
import { cpuMsSince, measure, report, retainedMb } from '../harness.js';

const [library, ...folders] = process.argv.slice(2);
const { Scraper } = await import(library);

const { result: sites, ...figures } = await measure(async () => {
  const sites = [];
  for (const folder of folders)
    sites.push(await Scraper.fromPath(join(folder, 'index.html')).scrape());
  return sites;
});
const processCpuMs = cpuMsSince();
const keptMb = retainedMb();

const types = sites.flatMap((docs) =>
  ['getClasses', 'getInterfaces', 'getEnums', 'getAnnotations', 'getRecords'].flatMap((getter) => [
    ...(docs[getter]?.().values() ?? []),
  ]),
);
const ownMethods = (type) =>
  type.methods?.filter(({ url }) => url.startsWith(`${type.url}#`)).size ?? 0;
report({
  ...figures,
  processCpuMs,
  keptMb,
  types: types.length,
  methods: types.reduce((sum, type) => sum + ownMethods(type), 0),
  modules: sites[0].getModules?.().size,
  problems: sites.flatMap((docs) => docs.problems ?? []).length,
});
