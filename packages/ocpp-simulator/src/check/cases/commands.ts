// Commands that the central system begins, when the user's trigger asks it to.
import { sleep } from '@skein/core';
import { parseDateTime } from '../../dates.js';
import { CallError } from '../../errors.js';
import type { Request } from '../../ocpp16/messages/types.js';
import type { ChargingProfile } from '../../terms.js';
import { withBench, type Bench } from '../bench.js';
import { fail, warn } from '../finding.js';
import type { Probe } from '../probe.js';
import { ocpp, ocppJ } from '../sections.js';
import { ago, anyTag, HOUR_MS, validTag } from '../steps.js';
import { expectOneCallAtATime } from './audit.js';
import type { Case } from './case.js';

interface CommandCase extends Omit<Case, 'run'> {
  run(bench: Bench, probe: Probe): Promise<unknown>;
}

const CONNECTOR = { connectorId: 1 };

function profile(
  chargingProfilePurpose: ChargingProfile['chargingProfilePurpose'],
): ChargingProfile {
  return {
    chargingProfileId: 9001,
    stackLevel: 0,
    chargingProfilePurpose,
    chargingProfileKind: 'Relative',
    chargingSchedule: {
      chargingRateUnit: 'A',
      chargingSchedulePeriod: [{ startPeriod: 0, limit: 16 }],
    },
  };
}

function expectStartAtZero({ chargingSchedule }: ChargingProfile): void {
  const startPeriod = chargingSchedule.chargingSchedulePeriod[0]?.startPeriod;
  if (startPeriod === 0) return;
  fail(`The first period starts at ${startPeriod}, not at 0`, { section: ocpp('5.16.4') });
}

/** The central system may choose the reservation's id and its end. */
function reserve(bench: Bench, idTag: string): Promise<Request<'ReserveNow'>> {
  const asked = { ...CONNECTOR, idTag, reservationId: 9001, expiryDate: ago(-HOUR_MS / 4) };
  return bench.command('ReserveNow', asked, ['connectorId', 'idTag']);
}

const table: CommandCase[] = [
  {
    id: 'command.remote-start',
    title: 'RemoteStartTransaction arrives, and the start that follows is answered',
    section: ocpp('5.11'),
    run: (bench, probe) =>
      bench.command('RemoteStartTransaction', { ...CONNECTOR, idTag: validTag(probe) }, ['idTag']),
  },
  {
    id: 'command.remote-start-profile',
    title: 'A profile within a remote start is a TxProfile with no transaction id',
    section: ocpp('5.16.2'),
    run: async (bench, probe) => {
      const asked = { ...CONNECTOR, idTag: validTag(probe), chargingProfile: profile('TxProfile') };
      const { chargingProfile } = await bench.command('RemoteStartTransaction', asked, ['idTag']);
      if (!chargingProfile) warn('The remote start comes without the profile that was asked for');
      const purpose = chargingProfile.chargingProfilePurpose;
      if (purpose !== 'TxProfile') fail(`The profile is a ${purpose}`);
      if (chargingProfile.transactionId !== undefined) fail('The profile has a transactionId');
      expectStartAtZero(chargingProfile);
    },
  },
  {
    id: 'command.remote-stop',
    title: "RemoteStopTransaction names the transaction's id, and the stop is answered",
    section: ocpp('5.12'),
    run: async (bench, probe) =>
      bench.command('RemoteStopTransaction', {
        transactionId: await bench.charge(validTag(probe)),
      }),
  },
  {
    id: 'command.reset',
    title: 'Reset arrives, and the station is accepted again afterwards',
    section: ocpp('5.14'),
    run: (bench) => bench.command('Reset', { type: 'Soft' }),
  },
  {
    id: 'command.get-configuration',
    title: 'GetConfiguration arrives, and an answer with every key does no harm',
    section: ocpp('5.8'),
    run: (bench) => bench.command('GetConfiguration', {}),
  },
  {
    id: 'command.change-configuration',
    title: 'ChangeConfiguration arrives with its key and value',
    section: ocpp('5.3'),
    run: (bench) =>
      bench.command('ChangeConfiguration', { key: 'MeterValueSampleInterval', value: '45' }),
  },
  {
    id: 'command.change-availability',
    title: 'ChangeAvailability takes a connector out of service and back',
    section: ocpp('5.2'),
    run: async (bench) => {
      await bench.command('ChangeAvailability', { ...CONNECTOR, type: 'Inoperative' });
      await bench.command('ChangeAvailability', { ...CONNECTOR, type: 'Operative' });
    },
  },
  {
    id: 'command.unlock',
    title: 'UnlockConnector names its connector',
    section: ocpp('5.18'),
    run: (bench) => bench.command('UnlockConnector', CONNECTOR),
  },
  {
    id: 'command.trigger-message',
    title: 'TriggerMessage arrives, and the message that it asks for is answered',
    section: ocpp('5.17'),
    run: (bench) => bench.command('TriggerMessage', { requestedMessage: 'MeterValues' }),
  },
  {
    id: 'command.reserve',
    title: 'ReserveNow arrives, and the start that ends the reservation is answered',
    section: ocpp('5.13'),
    run: async (bench, probe) => {
      const askedAt = Date.now();
      const { expiryDate } = await reserve(bench, validTag(probe));
      if (parseDateTime(expiryDate) < askedAt) warn('The reservation is over on arrival');
      await bench.charge(validTag(probe));
    },
  },
  {
    id: 'command.cancel-reservation',
    title: "CancelReservation names the reservation's id",
    section: ocpp('5.1'),
    run: async (bench, probe) => {
      const { reservationId } = await reserve(bench, validTag(probe));
      await bench.command('CancelReservation', { reservationId });
    },
  },
  {
    id: 'command.default-profile',
    title: 'A default charging profile begins at 0, and can be cleared',
    section: ocpp('5.16.4'),
    run: async (bench) => {
      const asked = { ...CONNECTOR, csChargingProfiles: profile('TxDefaultProfile') };
      const sent = await bench.command('SetChargingProfile', asked, ['connectorId']);
      expectStartAtZero(sent.csChargingProfiles);
      await bench.command('ClearChargingProfile', {
        id: sent.csChargingProfiles.chargingProfileId,
      });
    },
  },
  {
    id: 'command.transaction-profile',
    title: 'A profile for a running transaction is a TxProfile with its id',
    section: ocpp('5.16.3'),
    run: async (bench, probe) => {
      const transactionId = await bench.charge(validTag(probe));
      const asked = {
        ...CONNECTOR,
        csChargingProfiles: { ...profile('TxProfile'), transactionId },
      };
      const sent = await bench.command('SetChargingProfile', asked, ['connectorId']);
      const { chargingProfilePurpose: purpose, transactionId: named } = sent.csChargingProfiles;
      if (purpose !== 'TxProfile')
        fail(`The profile is a ${purpose}, so it outlasts the transaction`);
      if (named === undefined)
        warn('The profile has no transactionId, which some stations insist on');
      if (named !== transactionId)
        fail(`The profile names transaction ${named}, not ${transactionId}`);
      expectStartAtZero(sent.csChargingProfiles);
    },
  },
  {
    id: 'command.local-list',
    title: 'A full local list is one that a station can store',
    section: ocpp('5.15'),
    run: async (bench, probe) => {
      const localAuthorizationList = [
        { idTag: anyTag(probe), idTagInfo: { status: 'Accepted' as const } },
      ];
      const asked = { listVersion: 1, updateType: 'Full' as const, localAuthorizationList };
      const { listVersion } = await bench.command('SendLocalList', asked, ['updateType']);
      if (listVersion < 1)
        warn(`The list has the version ${listVersion}, which stands for no list`);
      if (bench.charger.getLocalList().entries.length === 0) {
        warn('The station has no entry afterwards: the list is empty, or repeats a tag');
      }
    },
  },
  {
    id: 'command.refused',
    title: 'A command that the station refuses does no harm',
    section: ocppJ('4.2.2'),
    run: async (bench) => {
      bench.charger.onCommand('ClearCache', () => ({ status: 'Rejected' }));
      await bench.command('ClearCache', {});
    },
  },
  {
    id: 'command.call-error',
    title: 'After a CALLERROR from the station, the next command comes',
    section: ocppJ('4.1.1'),
    run: async (bench) => {
      bench.charger.onCommand('ClearCache', () => {
        throw new CallError('InternalError', 'A failure on purpose');
      });
      await bench.command('ClearCache', {});
      await bench.command('GetConfiguration', {});
    },
  },
  {
    id: 'command.one-at-a-time',
    title: 'Of two commands at once, the second waits for the answer to the first',
    section: ocppJ('4.1.1'),
    run: async (bench, probe) => {
      for (const action of ['ClearCache', 'GetConfiguration'] as const) {
        bench.charger.onCommand(action, async (_request, proceed) => {
          await sleep(probe.slowAnswerMs);
          return proceed();
        });
      }
      await Promise.all([bench.command('ClearCache', {}), bench.command('GetConfiguration', {})]);
      expectOneCallAtATime(probe.transcript.problemsOfCase);
    },
  },
];

export const commandCases: Case[] = table.map(({ run, ...description }) => ({
  ...description,
  run: (probe) => withBench(probe, (bench) => run(bench, probe)),
}));
