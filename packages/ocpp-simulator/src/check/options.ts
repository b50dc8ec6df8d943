import { warnOfUnknownOptions, type OptionNames } from '@skein/core';
import type { ChargerSettings } from '../charger/options.js';
import { check } from '../checks.js';
import { checkCsmsUrl } from '../ocpp16/link/csms-address.js';
import type { Command, Request } from '../ocpp16/messages/types.js';
import { MAX_TAG_LENGTH } from '../terms.js';
import type { CaseResult, CheckFrame } from './report.js';

/**
 * Makes the central system send a command to the station, for instance through its own API. It
 * need not wait for the answer. It gives `false` for a command that the central system does not
 * offer, and the case is then skipped.
 */
export type Trigger = (action: Command, payload: Request<Command>, evseId: string) => unknown;

/** `password`, `headers`, `tls` and `localAddress` are those of a `Charger`. */
export interface CheckOptions extends Pick<
  ChargerSettings,
  'password' | 'headers' | 'tls' | 'localAddress'
> {
  /** The check dials this address, a slash and the `evseId`. */
  csmsUrl: string;
  /** A station that the central system accepts, and that is not otherwise in use. */
  evseId: string;
  /** A tag that it accepts. Default: none, which skips the cases that need one. */
  idTag?: string;
  /** A tag that it refuses. Default: none, which skips the cases that need one. */
  invalidIdTag?: string;
  /** How long an answer or a handshake may take. Default: 10,000. */
  callTimeoutMs?: number;
  /** Default: none, which skips the commands that the central system begins. */
  trigger?: Trigger;
  /** Runs only these cases: ids, groups such as `meter`, or patterns with `*`. Default: all. */
  only?: readonly string[];
  /** Reports these cases as skipped, without running them. Default: none. */
  skip?: readonly string[];
  /** Ends the check with its reason, once the transactions that it started are stopped. */
  signal?: AbortSignal;
  /** Hears each result as it comes, with the number of cases that there will be. */
  onCase?: (result: CaseResult, caseCount: number) => void;
  /** Hears each frame as it passes. */
  onFrame?: (frame: CheckFrame) => void;
}

export type CheckSettings = CheckOptions & { callTimeoutMs: number };

const MAX_TIMEOUT_MS = 3_600_000;

const optionNames = {
  csmsUrl: true,
  evseId: true,
  password: true,
  headers: true,
  tls: true,
  localAddress: true,
  idTag: true,
  invalidIdTag: true,
  callTimeoutMs: true,
  trigger: true,
  only: true,
  skip: true,
  signal: true,
  onCase: true,
  onFrame: true,
} satisfies OptionNames<CheckOptions>;

/** The station's own options are checked when it is built. */
export function settingsOf(options: CheckOptions): CheckSettings {
  check.record('options', options);
  warnOfUnknownOptions('checkCentralSystem', options, optionNames);
  const { csmsUrl, idTag, invalidIdTag, callTimeoutMs = 10_000 } = options;
  checkCsmsUrl('csmsUrl', csmsUrl);
  check.ms('callTimeoutMs', callTimeoutMs, { min: 1, max: MAX_TIMEOUT_MS });
  for (const name of ['idTag', 'invalidIdTag'] as const) {
    if (options[name] !== undefined) check.text(name, options[name], MAX_TAG_LENGTH);
  }
  if (idTag !== undefined && idTag.toLowerCase() === invalidIdTag?.toLowerCase()) {
    throw check.invalid('invalidIdTag', 'another tag than the valid one', invalidIdTag);
  }
  for (const name of ['only', 'skip'] as const) {
    if (options[name] !== undefined) check.textList(name, options[name]);
  }
  for (const name of ['trigger', 'onCase', 'onFrame'] as const) {
    if (options[name] !== undefined) check.callback(name, options[name]);
  }
  return { ...options, callTimeoutMs };
}
