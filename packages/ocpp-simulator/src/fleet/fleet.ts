import { EventEmitter } from 'node:events';
import { codeOf, messageOf } from '@skein/core';
import type { Charger } from '../charger/charger.js';
import { check } from '../checks.js';
import { clockOf } from '../clock.js';
import { createChargers, type ChargerEntry, type FleetOptions } from '../config/fleet-config.js';
import { startCentralSystem, type CentralSystem } from '../csms/central-system.js';
import { OcppError } from '../errors.js';
import { fileCapacity, tooManyFiles } from '../sockets/file-limit.js';
import { drain } from './drain.js';
import { Member, type MemberHost } from './member.js';
import type { SessionPlan } from './session-plan.js';
import { Statistics } from './statistics.js';

/** What `runFleet` and `startServer` share. */
export interface FleetSettings {
  /** For stations that name none. Default: `CSMS_URL`, or else a built-in central system. */
  csmsUrl?: string;
  /** How many stations start each second. Default: 100. */
  rampUpPerSecond?: number;
  /** How many times faster than real time the stations live. Default: 1. */
  timeScale?: number;
  /** Decides the generated sessions. Default: 1. */
  seed?: number;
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

const DIAL_FAILURES = ['OCPP_CONNECT_REFUSED', 'OCPP_TIMEOUT', 'OCPP_TOO_MANY_FILES'];

export function rampGapMs({ rampUpPerSecond = 100 }: FleetSettings): number {
  check.number('rampUpPerSecond', rampUpPerSecond, { min: 1e-7 });
  return 1000 / rampUpPerSecond;
}

/** Stations that share a clock, connect at a set rate, get their drivers and are counted. */
export class Fleet extends EventEmitter<FleetEvents> {
  readonly statistics: Statistics;
  readonly #settings: FleetSettings;
  /** Between the starts of two stations. */
  readonly #gapMs: number;
  readonly #members = new Map<string, Member>();
  readonly #host: MemberHost;
  #builtInCsms?: Promise<CentralSystem>;

  constructor(settings: FleetSettings, plan?: SessionPlan) {
    super();
    const { defaults = {}, timeScale = defaults.timeScale ?? 1, onNotice = () => {} } = settings;
    this.#gapMs = rampGapMs(settings);
    this.#settings = settings;
    this.statistics = new Statistics(onNotice);
    this.#host = {
      clock: defaults.clock ?? clockOf({ timeScale }),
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
  async add(entries: readonly ChargerEntry[], delayMs = 0): Promise<Charger[]> {
    const { defaults } = this.#settings;
    const csmsUrl = await this.#defaultCsmsUrl(entries);
    this.#checkRoomFor(entries);
    const shared = { ...defaults, csmsUrl, timeScale: undefined, clock: this.#host.clock };
    const chargers = createChargers(entries, shared);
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

  /** Closes everything, also where a station fails to save its state, and then says so. */
  async close(): Promise<void> {
    const shutdowns = Array.from(this.#members.values(), (member) => member.shutdown());
    await Promise.allSettled(shutdowns);
    await (await this.#builtInCsms)?.close();
    await Promise.all(shutdowns);
  }

  async #defaultCsmsUrl(entries: readonly ChargerEntry[]): Promise<string | undefined> {
    const { csmsUrl, defaults, onNotice } = this.#settings;
    const named = csmsUrl ?? defaults?.csmsUrl ?? (process.env.CSMS_URL || undefined);
    if (named !== undefined || entries.every((entry) => entry.csmsUrl)) return named;
    this.#builtInCsms ??= startCentralSystem().then((csms) => {
      onNotice?.(`No central system is named, so the built-in one runs at ${csms.url}`);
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
    const hasState = this.#settings.defaults?.stateDir || entries.some(({ stateDir }) => stateDir);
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

  #countError(error: unknown): void {
    const code = codeOf(error) ?? '';
    if (code === 'OCPP_TOO_MANY_FILES') this.emit('outOfFiles', error as OcppError);
    if (DIAL_FAILURES.includes(code)) this.statistics.totals.failedDials++;
    // The statistics hear of what the central system sent from the station itself.
    if (!(error as OcppError).problem) this.statistics.countProblem({ message: messageOf(error) });
  }
}
