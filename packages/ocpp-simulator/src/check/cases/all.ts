import { nearestName } from '@skein/core';
import { OcppError } from '../../errors.js';
import { auditCases } from './audit.js';
import { bootCases, reconnectCases } from './boot.js';
import type { Case } from './case.js';
import { commandCases } from './commands.js';
import { framingCases } from './framing.js';
import { handshakeCases } from './handshake.js';
import { meterCases } from './meter.js';
import { notificationCases } from './notifications.js';
import { passwordCases } from './password.js';
import { statusCases } from './status.js';
import { tagCases } from './tags.js';
import { outageCases, transactionCases } from './transactions.js';

/**
 * In the order in which they run: the plain form of each message first, and last what may bring a
 * central system down or get the station barred.
 */
export const allCases: readonly Case[] = [
  ...bootCases,
  ...statusCases,
  ...transactionCases,
  ...meterCases,
  ...reconnectCases,
  ...outageCases,
  ...tagCases,
  ...notificationCases,
  ...commandCases,
  ...handshakeCases,
  ...framingCases,
  ...passwordCases,
  ...auditCases,
];

function casesNamed(option: string, pattern: string): Case[] {
  const parts = pattern.split('*').map((part) => part.replace(/\W/g, '\\$&'));
  const expression = new RegExp(`^${parts.join('.*')}(\\.|$)`, 'i');
  const named = allCases.filter(({ id }) => expression.test(id));
  if (named.length > 0) return named;
  const nearest = nearestName(
    pattern,
    allCases.flatMap(({ id }) => [id, id.split('.')[0]]),
  );
  const message = `${option} names ${JSON.stringify(pattern)}, which is no case. The nearest is "${nearest}".`;
  throw new OcppError('OCPP_INVALID_OPTION', message, { field: option });
}

/** The cases that some ids, groups or patterns with `*` name, in the order of the table. */
export function findCases(option: string, patterns: readonly string[]): Case[] {
  const named = new Set(patterns.flatMap((pattern) => casesNamed(option, pattern)));
  return allCases.filter((each) => named.has(each));
}
