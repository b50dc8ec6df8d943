import { parseDateTime } from '../../dates.js';
import { MAX_TAG_LENGTH, type IdTagInfo } from '../../terms.js';
import { fail, skip, warn } from '../finding.js';
import type { Probe } from '../probe.js';
import { ocpp } from '../sections.js';
import { invalidTag, start, stop, validTag } from '../steps.js';
import type { Case } from './case.js';

/** Asks the central system what it thinks of a tag. */
type Judge = (probe: Probe, idTag: string) => Promise<IdTagInfo>;

const byAuthorize: Judge = async (probe, idTag) =>
  (await probe.call('Authorize', { idTag })).idTagInfo;

const byStart: Judge = async (probe, idTag) => (await start(probe, { idTag })).idTagInfo;

/** ConcurrentTx says that a valid tag is charging somewhere else. */
const isValid = ({ status }: IdTagInfo): boolean =>
  status === 'Accepted' || status === 'ConcurrentTx';

function inOtherCase(tag: string): string {
  const other = tag === tag.toLowerCase() ? tag.toUpperCase() : tag.toLowerCase();
  return other === tag ? skip(`Needs a tag with a letter in it, unlike ${tag}`) : other;
}

async function expectValid(probe: Probe, judge: Judge): Promise<void> {
  const info = await judge(probe, validTag(probe));
  if (!isValid(info)) fail(`The valid tag ${validTag(probe)} is answered ${info.status}`);
}

async function expectInvalid(probe: Probe, judge: Judge): Promise<void> {
  const info = await judge(probe, invalidTag(probe));
  if (info.status === 'Accepted') fail(`The invalid tag ${invalidTag(probe)} is Accepted`);
}

async function expectSameInOtherCase(
  probe: Probe,
  judge: Judge,
  kind: 'valid' | 'invalid',
): Promise<void> {
  const tag = kind === 'valid' ? validTag(probe) : invalidTag(probe);
  const other = inOtherCase(tag);
  const first = await judge(probe, tag);
  if (isValid(first) !== (kind === 'valid')) skip(`Needs ${tag} to be taken as ${kind}`);
  await probe.tidyUp();
  const second = await judge(probe, other);
  if (isValid(first) === isValid(second)) return;
  fail(`${tag} is ${first.status}, but ${other} is ${second.status}; letter case must not count`);
}

export const tagCases = [
  {
    id: 'tag.authorize-valid',
    title: 'Authorize accepts the valid tag',
    section: ocpp('4.1'),
    run: (probe) => expectValid(probe, byAuthorize),
  },
  {
    id: 'tag.authorize-invalid',
    title: 'Authorize refuses the invalid tag, with a status and not an error',
    section: ocpp('4.1'),
    run: (probe) => expectInvalid(probe, byAuthorize),
  },
  {
    id: 'tag.authorize-letter-case',
    title: 'Authorize accepts the valid tag in another letter case',
    section: ocpp('7.28'),
    run: (probe) => expectSameInOtherCase(probe, byAuthorize, 'valid'),
  },
  {
    id: 'tag.invalid-letter-case',
    title: 'Authorize refuses the invalid tag in another letter case',
    section: ocpp('7.28'),
    run: (probe) => expectSameInOtherCase(probe, byAuthorize, 'invalid'),
  },
  {
    id: 'tag.longest',
    title: 'Authorize answers for a tag of 20 characters that is not hexadecimal',
    section: ocpp('7.28'),
    run: (probe) => byAuthorize(probe, 'SKEIN-CHECK_'.padEnd(MAX_TAG_LENGTH, 'z')),
  },
  {
    id: 'tag.expiry',
    title: 'An accepted tag has not expired already',
    section: ocpp('4.1'),
    run: async (probe) => {
      const askedAt = Date.now();
      const { status, expiryDate } = await byAuthorize(probe, validTag(probe));
      if (status === 'Accepted' && parseDateTime(String(expiryDate)) < askedAt) {
        warn(`The tag is Accepted until ${expiryDate}, so a station's cache holds it as expired`);
      }
    },
  },
  {
    id: 'tag.parent',
    title: 'A tag with no parent has no empty parentIdTag',
    section: ocpp('4.1'),
    run: async (probe) => {
      if ((await byAuthorize(probe, validTag(probe))).parentIdTag !== '') return;
      warn("parentIdTag is empty; some stations then let every such tag stop the others' sessions");
    },
  },
  {
    id: 'tag.start-valid',
    title: 'StartTransaction accepts the valid tag with no Authorize just before',
    section: ocpp('4.8'),
    run: (probe) => expectValid(probe, byStart),
  },
  {
    id: 'tag.start-invalid',
    title: 'StartTransaction refuses the invalid tag, and still gives an id',
    section: ocpp('4.8'),
    run: (probe) => expectInvalid(probe, byStart),
  },
  {
    id: 'tag.start-letter-case',
    title: 'StartTransaction accepts the valid tag in another letter case',
    section: ocpp('7.28'),
    run: (probe) => expectSameInOtherCase(probe, byStart, 'valid'),
  },
  {
    id: 'tag.stop-invalid',
    title: 'A stop by the invalid tag is answered',
    section: ocpp('4.10'),
    run: async (probe) => {
      const idTag = invalidTag(probe);
      await stop(probe, await start(probe), { idTag });
    },
  },
] satisfies Case[];
