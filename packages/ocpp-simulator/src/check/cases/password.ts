import { fail, isFailure, skip } from '../finding.js';
import type { Probe } from '../probe.js';
import { ocppJ } from '../sections.js';
import { BOOT } from '../station.js';
import type { Case } from './case.js';

/** Any way of keeping the station out will do: an HTTP status, a close, or a refused boot. */
async function expectKeptOut(
  probe: Probe,
  password: string | undefined,
  how: string,
): Promise<void> {
  if (probe.options.password === undefined) skip('Needs the right password (--password)');
  await probe.disconnect();
  const answer = await probe
    .withOtherConnection({ password }, (other) => other.call('BootNotification', BOOT))
    .catch((thrown) => {
      if (!isFailure(thrown)) throw thrown;
    });
  if (answer?.status === 'Accepted') fail(`A station ${how} connects, and its boot is Accepted`);
  // A central system that has gone down keeps everyone out.
  await probe.connected();
}

export const passwordCases = [
  {
    id: 'password.wrong',
    title: 'A station with a wrong password is kept out',
    section: ocppJ('6.2.2'),
    run: (probe) => expectKeptOut(probe, 'skein-wrong-password', 'with a wrong password'),
  },
  {
    id: 'password.missing',
    title: 'A station with no password is kept out',
    section: ocppJ('6.2.2'),
    run: (probe) => expectKeptOut(probe, undefined, 'with no password'),
  },
] satisfies Case[];
