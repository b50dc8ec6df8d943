import { stopReasons } from '../../terms.js';
import { fail, forEach, onlyWarn, skip, warn } from '../finding.js';
import { errata, ocpp, ocppJ } from '../sections.js';
import {
  ago,
  anyTag,
  HOUR_MS,
  meter,
  reading,
  start,
  stop,
  stopRequest,
  type Started,
} from '../steps.js';
import type { Case } from './case.js';
import { unlessOneConnector } from './status.js';

/** Within 32 bits, and far above any id that a real transaction or reservation is likely to have. */
const UNKNOWN_ID = 2_147_480_001;
/** One a minute for eight hours. */
const MANY_READINGS = 480;

/** Many central systems give every refused start the same id. */
function accepted(started: Started): Started {
  return started.idTagInfo.status === 'Accepted' ? started : skip('Needs a start that is accepted');
}

export const transactionCases = [
  {
    id: 'transaction.start',
    title: 'A start gets a transaction id and a status for its tag',
    section: ocpp('4.8'),
    run: start,
  },
  {
    id: 'transaction.stop',
    title: 'A stop with its tag and a reason is answered',
    section: ocpp('4.10'),
    run: async (probe) =>
      stop(probe, await start(probe), { idTag: anyTag(probe), reason: 'Local' }),
  },
  {
    id: 'transaction.stop-required-fields',
    title: 'A stop with no tag and no reason is answered',
    section: ocpp('4.10'),
    run: async (probe) => stop(probe, await start(probe)),
  },
  {
    id: 'transaction.stop-reasons',
    title: 'Each of the eleven stop reasons is answered',
    section: ocpp('4.10'),
    run: (probe) =>
      forEach(stopReasons, async (reason) =>
        stop(probe, await start(probe), { idTag: anyTag(probe), reason }),
      ),
  },
  {
    id: 'transaction.distinct-ids',
    title: 'Transactions that follow each other get different ids',
    section: ocpp('4.8'),
    run: async (probe) => {
      const first = accepted(await start(probe));
      await probe.tidyUp();
      const { transactionId } = accepted(await start(probe));
      if (transactionId !== first.transactionId) return;
      warn(`Two transactions got the id ${transactionId}, so a late stop ends the wrong one`);
    },
  },
  {
    id: 'transaction.two-connectors',
    title: 'Transactions that run on two connectors at once get different ids',
    section: ocpp('4.8'),
    run: async (probe) => {
      const first = accepted(await start(probe));
      const { transactionId } = await start(probe, { connectorId: 2 }).catch(unlessOneConnector);
      if (transactionId !== first.transactionId) return;
      fail(`Both running transactions got the id ${transactionId}, so it identifies neither`);
    },
  },
  {
    id: 'transaction.unknown-reservation',
    title: 'A start that names an unknown reservation is answered',
    section: ocpp('4.8'),
    run: (probe) => start(probe, { reservationId: UNKNOWN_ID }),
  },
  {
    id: 'transaction.stop-readings',
    title: 'A stop that carries readings is answered',
    section: ocpp('4.10'),
    run: async (probe) => {
      const started = await start(probe);
      const contexts = ['Transaction.Begin', 'Sample.Periodic', 'Transaction.End'];
      const transactionData = contexts.map((context) => reading(probe, { context }));
      await stop(probe, started, { transactionData });
    },
  },
  {
    id: 'transaction.long-stop',
    title: 'A stop with eight hours of readings, about 60 kB, is answered',
    section: ocpp('4.10'),
    run: async (probe) => {
      const minutesAgo = (minutes: number): string => ago(minutes * 60_000);
      const started = await start(probe, { timestamp: minutesAgo(MANY_READINGS) });
      const transactionData = Array.from({ length: MANY_READINGS }, (_, minute) =>
        reading(probe, {}, minutesAgo(MANY_READINGS - minute - 1)),
      );
      await stop(probe, started, { transactionData }).catch(
        onlyWarn('if that is a limit of size, the stop of a long session is lost'),
      );
    },
  },
  {
    id: 'transaction.repeated-start',
    title: 'A start that is sent again gets the same id',
    section: ocpp('3.7.1'),
    run: async (probe) => {
      const first = accepted(await start(probe));
      const again = await start(probe, first.request);
      if (again.transactionId !== first.transactionId) {
        const ids = `${first.transactionId} and ${again.transactionId}`;
        warn(
          `The same start got the ids ${ids}; after a lost answer, the first stays open for ever`,
        );
      }
      if (again.idTagInfo.status !== 'Accepted') {
        warn(`The same start is now ${again.idTagInfo.status}, so a lost answer ends the session`);
      }
    },
  },
  {
    id: 'transaction.repeated-stop',
    title: 'A stop that is sent again is answered',
    section: ocpp('3.7.1'),
    run: async (probe) => {
      const request = stopRequest(probe, (await start(probe)).transactionId);
      await probe.call('StopTransaction', request);
      await probe.call('StopTransaction', request);
    },
  },
  {
    id: 'transaction.stop-minus-one',
    title: 'A stop with the id -1, whose start was never answered, is answered',
    section: errata('3.18'),
    run: (probe) => stop(probe, { transactionId: -1 }),
  },
  {
    id: 'transaction.stop-unknown',
    title: 'A stop with an unknown id is answered',
    section: ocpp('4.10'),
    run: (probe) => stop(probe, { transactionId: UNKNOWN_ID }),
  },
] satisfies Case[];

export const outageCases = [
  {
    id: 'transaction.offline-replay',
    title: 'A whole transaction from hours ago, sent after an outage, is answered',
    section: ocpp('3.7'),
    run: async (probe) => {
      const started = await start(probe, { timestamp: ago(6 * HOUR_MS) });
      const meterValue = [reading(probe, {}, ago(5 * HOUR_MS))];
      await meter(probe, { transactionId: started.transactionId, meterValue });
      await stop(probe, started, { timestamp: ago(4 * HOUR_MS) });
    },
  },
  {
    id: 'transaction.across-reconnect',
    title: 'A transaction can be stopped on a later connection',
    section: ocppJ('5.4'),
    run: async (probe) => {
      const started = await start(probe);
      await probe.reconnectWithoutBoot();
      await stop(probe, started);
    },
  },
  {
    id: 'transaction.across-reboot',
    title: 'A transaction that a power cut ended can be stopped after the boot',
    section: ocpp('4.10'),
    run: async (probe) => {
      const started = await start(probe);
      await probe.disconnect();
      await stop(probe, started, { reason: 'PowerLoss' });
    },
  },
] satisfies Case[];
