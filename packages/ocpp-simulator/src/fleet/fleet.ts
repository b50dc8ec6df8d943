import { EventEmitter } from 'node:events';
import { codeOf, messageOf, type OptionNames } from '@skein/core';
import type { Charger } from '../charger/charger.js';
import { checkFleetDefaults } from '../charger/check-options.js';
import { overlay } from '../charger/options.js';
import { check } from '../checks.js';
import { clockOf, type TimeOptions } from '../clock.js';
import { checkEntries, type ChargerEntry } from '../config/entries.js';
import {
  buildChargers,
  hasCredentials,
  trustOf,
  type FleetOptions,
  type Trust,
} from '../config/fleet-config.js';
import { startCentralSystem, type CentralSystem } from '../csms/central-system.js';
import { OcppError } from '../errors.js';
import { fileCapacity, tooManyFiles } from '../sockets/file-limit.js';
import { drain } from './drain.js';
import { Member, type MemberHost } from './member.js';
import type { RosterOptions } from './roster.js';
import type { SessionPlan } from './session-plan.js';
import { Statistics } from './statistics.js';

/** What `runFleet` and `startServer` share. */
export interface FleetSettings extends TimeOptions {
  /** For stations that name none. Default: `CSMS_URL`, or else a built-in central system. */
  csmsUrl?: string;
  /** How many stations start each second. Default: 100. */
  rampUpPerSecond?: number;
  /** Decides the generated sessions. Default: 1. */
  seed?: number;
  /** False uses answers that break their schema, and still reports them. Default: true. */
  strict?: boolean;
  /** For every station, as in `createChargers`: `connectors`, `brand`, `stateDir` and so on. */
  defaults?: FleetOptions;
  /** Hears that the built-in central system started, and each new kind of problem. */
  onNotice?: (message: string) => void;
}

type FleetEvents = {
  /** A listener that throws keeps the whole batch out. */
  vet: [charger: Charger];
  add: [charger: Charger];
  outOfFiles: [error: OcppError];
};

export const DEFAULT_SEED = 1;

/** The options that `runFleet` and `startServer` share, for the warning of unknown ones. */
export const fleetOptionNames = {
  config: true,
  stations: true,
  count: true,
  idPattern: true,
  evseIds: true,
  csmsUrl: true,
  rampUpPerSecond: true,
  timeScale: true,
  startAt: true,
  realTimestamps: true,
  seed: true,
  strict: true,
  defaults: true,
  onNotice: true,
} satisfies OptionNames<RosterOptions & FleetSettings>;

const DIAL_FAILURES = ['OCPP_CONNECT_REFUSED', 'OCPP_TIMEOUT', 'OCPP_TOO_MANY_FILES'];

export function rampGapMs({ rampUpPerSecond = 100 }: FleetSettings): number {
  check.number('rampUpPerSecond', rampUpPerSecond, { min: 1e-7 });
  return 1000 / rampUpPerSecond;
}

/** Stations that share a clock, connect at a set rate, get their drivers and are counted. */
export class Fleet extends EventEmitter<FleetEvents> {
  readonly statistics: Statistics;
  /** What every station gets, checked. */
  readonly #defaults: FleetOptions;
  readonly #onNotice: (message: string) => void;
  readonly #notices = new Set<string>();
  /** Between the starts of two stations. */
  readonly #gapMs: number;
  readonly #members = new Map<string, Member>();
  readonly #host: MemberHost;
  /** Decided by the first stations, which are the owner's. Later ones may come from a request. */
  #trusts?: Trust;
  #builtInCsms?: Promise<CentralSystem>;

  constructor(settings: FleetSettings, plan?: SessionPlan) {
    super();
    const {
      defaults = {},
      csmsUrl,
      timeScale,
      startAt,
      realTimestamps,
      strict,
      onNotice = () => {},
    } = settings;
    const shared = overlay<FleetOptions>(check.record('defaults', defaults), {
      csmsUrl,
      timeScale,
      startAt,
      realTimestamps,
      strict,
    });
    checkFleetDefaults(shared);
    const clock = (shared.clock ??= clockOf(shared));
    this.#gapMs = rampGapMs(settings);
    this.#defaults = shared;
    this.#onNotice = onNotice;
    this.statistics = new Statistics(onNotice);
    this.#host = {
      clock,
      plan: plan?.options.arrivalsPerHour ? plan : undefined,
      backoff: { initialMs: 1000, ...defaults.reconnect },
      onTurnedAway: () => this.statistics.totals.sessionsRefused++,
      onError: (error) => this.#countError(error),
    };
  }

  get usesBuiltInCsms(): boolean {
    return this.#builtInCsms !== undefined;
  }

  get chargers(): Charger[] {
    return Array.from(this.#members.values(), ({ charger }) => charger);
  }

  /** The station with this id, or without one the first. */
  get(evseId?: string): Charger {
    const member =
      evseId === undefined ? this.#members.values().next().value : this.#members.get(evseId);
    if (member) return member.charger;
    throw new OcppError('OCPP_UNKNOWN_STATION', `There is no station ${evseId ?? 'yet'}`);
  }

  /** Adds all of these stations or none, and starts to connect them, the first after `delayMs`. */
  async add(given: readonly ChargerEntry[], delayMs = 0): Promise<Charger[]> {
    const entries = checkEntries('stations', given);
    const trusts = (this.#trusts ??= trustOf(this.#defaults.csmsUrl, entries));
    const csmsUrl = await this.#defaultCsmsUrl(entries);
    this.#checkRoomFor(entries);
    if (hasCredentials(this.#defaults) && !entries.every((entry) => trusts(entry.csmsUrl)))
      this.#notifyOnce(
        "Stations whose csmsUrl has another origin than the fleet's do not get its credentials",
      );
    const chargers = buildChargers(entries, { ...this.#defaults, csmsUrl }, 'The fleet', trusts);
    try {
      for (const charger of chargers) this.emit('vet', charger);
    } catch (error) {
      await Promise.allSettled(chargers.map((charger) => charger.shutdown()));
      throw error;
    }
    chargers.forEach((charger, position) => {
      this.#enrol(charger).join(delayMs + position * this.#gapMs);
    });
    return chargers;
  }

  /** Ends the station's sessions, gives it `drainMs` to deliver them, and shuts it down. */
  async remove(charger: Charger, drainMs: number): Promise<void> {
    const member = this.#members.get(charger.evseId);
    if (!member) return;
    this.#members.delete(charger.evseId);
    this.statistics.totals.stations--;
    await drain([member], drainMs, this.#gapMs);
    await member.shutdown();
  }

  async disconnect(charger: Charger): Promise<void> {
    await this.#members.get(charger.evseId)?.disconnect();
  }

  async reconnect(charger: Charger): Promise<void> {
    await this.disconnect(charger);
    this.#members.get(charger.evseId)?.join(0);
  }

  /** Ends every session, and gives the stations `drainMs` to deliver what they have queued. */
  drain(drainMs: number): Promise<void> {
    return drain([...this.#members.values()], drainMs, this.#gapMs);
  }

  /**
   * Takes every station offline. Its calls under way have `timeoutMs` to be answered, and then count
   * as time-outs.
   */
  async hangUp(timeoutMs: number): Promise<void> {
    this.statistics.isEnding = true;
    await Promise.all(Array.from(this.#members.values(), (member) => member.disconnect(timeoutMs)));
  }

  /** Closes everything, also where a station fails to save its state, and then says so. */
  async close(): Promise<void> {
    const shutdowns = Array.from(this.#members.values(), (member) => member.shutdown());
    await Promise.allSettled(shutdowns);
    await (await this.#builtInCsms)?.close();
    await Promise.all(shutdowns);
  }

  async #defaultCsmsUrl(entries: readonly ChargerEntry[]): Promise<string | undefined> {
    const named = this.#defaults.csmsUrl ?? (process.env.CSMS_URL || undefined);
    if (named !== undefined || entries.every((entry) => entry.csmsUrl)) return named;
    this.#builtInCsms ??= startCentralSystem().then((csms) => {
      this.#onNotice(`No central system is named, so the built-in one runs at ${csms.url}`);
      return csms;
    });
    return (await this.#builtInCsms).url;
  }

  #checkRoomFor(entries: readonly ChargerEntry[]): void {
    const taken = entries.find(({ evseId }) => this.#members.has(evseId));
    if (taken) {
      throw new OcppError(
        'OCPP_DUPLICATE_STATION',
        `evseId ${taken.evseId} is in the fleet already`,
      );
    }
    const stations = this.#members.size + entries.length;
    const hasState = this.#defaults.stateDir || entries.some(({ stateDir }) => stateDir);
    // A link, its other end in the built-in central system, and the three files of a save.
    const files = stations * (1 + (this.usesBuiltInCsms ? 1 : 0) + (hasState ? 3 : 0));
    if (files > fileCapacity())
      throw tooManyFiles(`${stations} stations need ${files} open files`, files);
  }

  #enrol(charger: Charger): Member {
    const member = new Member(charger, this.#host);
    this.#members.set(charger.evseId, member);
    this.statistics.totals.stations++;
    this.statistics.watch(charger);
    charger.on('warning', this.#host.onError);
    this.emit('add', charger);
    return member;
  }

  #notifyOnce(message: string, key = message): void {
    if (!this.#notices.has(key)) this.#onNotice(message);
    this.#notices.add(key);
  }

  #countError(error: unknown): void {
    const code = codeOf(error) ?? '';
    // No fault of the central system. Each station has its own figure for the same cause.
    if (code === 'OCPP_CLOCK_AHEAD')
      return this.#notifyOnce(messageOf(error), messageOf(error).split(/\d/)[0]);
    if (code === 'OCPP_TOO_MANY_FILES') this.emit('outOfFiles', error as OcppError);
    if (DIAL_FAILURES.includes(code)) this.statistics.totals.failedDials++;
    // The statistics hear of what the central system sent from the station itself.
    if (!(error as OcppError).problem) this.statistics.countProblem({ message: messageOf(error) });
  }
}
