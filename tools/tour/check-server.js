import { ok } from 'node:assert/strict';
import { checkCentralSystem, startCentralSystem } from '@skein/ocpp-simulator';
import { say } from './say.js';

/** Checks how a central system treats tags. This one accepts them all, which the check must notice. */
export async function checkServer() {
  const csms = await startCentralSystem();
  const { cases } = await checkCentralSystem({
    csmsUrl: csms.url,
    evseId: 'CP-1',
    idTag: 'GOOD',
    invalidIdTag: 'STOLEN',
    only: ['tag'],
  });
  await csms.close();

  const failed = cases.filter(({ verdict }) => verdict === 'fail');
  ok(failed.length > 0, 'The check passed a server that accepts a stolen tag');
  say(
    `A check of a server that accepts every tag fails ${failed.length} of ${cases.length} cases on tags:`,
  );
  say(`${failed[0].id}: ${failed[0].reason}`);
}
