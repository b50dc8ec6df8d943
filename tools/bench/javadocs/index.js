// npm run bench -- javadocs [libraries | jdk | inheritance | search | accuracy [folder…]]
import { checkAccuracy } from './accuracy.js';
import { checkInheritance } from './inheritance.js';
import { timeSearch } from './search.js';
import { compareWithPeer, scaleToJdk } from './speed.js';

const cases = {
  libraries: compareWithPeer,
  jdk: scaleToJdk,
  inheritance: checkInheritance,
  search: timeSearch,
  accuracy: checkAccuracy,
};
const [chosen, ...folders] = process.argv.slice(2);

if (chosen && !Object.hasOwn(cases, chosen)) {
  throw new Error(`There is no case "${chosen}"; choose from ${Object.keys(cases).join(', ')}`);
}
for (const name of chosen ? [chosen] : Object.keys(cases)) await cases[name](folders);
