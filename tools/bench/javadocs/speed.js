import assert from 'node:assert/strict';
import { inOwnProcess, medians, peerName, printTable, printTarget } from '../harness.js';
import { folderOf, jdk, libraries } from './sites.js';

const ours = '@skein/javadocs';
const peer = 'javadocs-scraper';
const run = (library, sites) =>
  inOwnProcess(new URL('contender.js', import.meta.url), [library, ...sites.map(folderOf)]);

function row(label, { types, methods, wallMs, cpuMs, processCpuMs, peakMb, keptMb }) {
  return {
    '': label,
    types,
    'own methods': methods,
    'wall ms': wallMs,
    'CPU ms': cpuMs,
    'CPU ms with start-up': processCpuMs,
    'peak MB': peakMb,
    'kept MB': keptMb,
  };
}

export async function compareWithPeer() {
  for (const site of libraries) {
    const { [ours]: own, [peer]: other } = await medians([ours, peer], 5, (library) =>
      run(library, [site]),
    );
    printTable(site, [row(ours, own), row(peerName(peer), other)]);
    assert(
      own.problems === 0 && own.types >= other.types && own.methods >= other.methods,
      'We read less than the peer',
    );
    printTarget(`${site}: processor time beside the peer's`, own.cpuMs / other.cpuMs, {
      atMost: 1 / 4,
    });
    printTarget(`${site}: the same with start-up`, own.processCpuMs / other.processCpuMs, {
      atMost: 1 / 3,
    });
    printTarget(`${site}: peak memory beside the peer's`, own.peakMb / other.peakMb, {
      atMost: 0.8,
    });
  }
}

export async function scaleToJdk() {
  const sites = { small: libraries, large: [jdk] };
  const { small, large } = await medians(Object.keys(sites), 3, (name) => run(ours, sites[name]));
  printTable('The JDK beside the two libraries', [
    row('both libraries, in one process', small),
    row(jdk, large),
  ]);
  assert.equal(large.problems, 0);
  printTarget('JDK modules', large.modules, { atLeast: 60, unit: '' });
  printTarget('JDK types', large.types, { atLeast: 4672, unit: '' });
  printTarget('JDK peak memory', large.peakMb, { atMost: 1000, unit: ' MB' });
  printTarget("JDK wall time beside the libraries'", large.wallMs / small.wallMs, { atMost: 15 });
  printTarget("JDK processor time beside the libraries'", large.cpuMs / small.cpuMs, {
    atMost: 15,
  });
}
