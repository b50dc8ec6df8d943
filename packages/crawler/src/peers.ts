import { codeOf } from '@skein/core';
import { CrawlerError } from './errors.js';

const PEERS = { 'A crawl on Redis': ['bullmq', 'ioredis'], Rendering: ['playwright-core'] };

/** Loads an optional peer, or names all that `feature` needs. */
export async function importPeer<Module>(
  feature: keyof typeof PEERS,
  load: () => Promise<Module>,
): Promise<Module> {
  try {
    return await load();
  } catch (cause) {
    if (!codeOf(cause)?.endsWith('MODULE_NOT_FOUND')) throw cause;
    const names = PEERS[feature];
    const message = `${feature} needs ${names.join(' and ')}: npm install ${names.join(' ')}`;
    throw new CrawlerError('CRAWL_PEER_MISSING', message, { cause });
  }
}
