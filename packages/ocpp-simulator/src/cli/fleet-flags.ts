import { numberOption } from '@skein/core';
import { Option, type Command } from 'commander';
import { parsePower } from '../config/power-text.js';
import { readTagFile } from '../config/tag-file.js';
import type { FleetSettings } from '../fleet/fleet.js';
import { MAX_STATIONS, type RosterOptions } from '../fleet/roster.js';
import type { Range, SessionOptions } from '../fleet/session-plan.js';
import type { Supply } from '../model/connector.js';
import {
  addConnectionFlags,
  connectionOptionsOf,
  type ConnectionFlags,
} from './connection-flags.js';
import { addFramesFlag } from './frame-log.js';
import { durationOption, parseList, parseStartAt, rangeOption } from './values.js';

export interface FleetFlags extends ConnectionFlags {
  csms?: string;
  config?: string;
  count?: number;
  idPattern?: string;
  evseIds?: string[];
  connectors?: number;
  power?: Partial<Supply>;
  brand?: string;
  stateDir?: string;
  rampUp?: number;
  timeScale?: number;
  startAt?: number;
  realTimestamps?: boolean;
  lenient?: boolean;
  frames?: string;
  seed?: number;
  arrivals?: number;
  sessionLength?: Range;
  tags?: string[];
  tagsFile?: string;
  battery?: Range;
  soc?: Range;
}

/** The flags that `run` and `serve` share. */
export function addFleetFlags(command: Command, defaultArrivals: string): Command {
  const whole = (flag: string, max?: number): ((text: string) => number) =>
    numberOption(flag, { integer: true, min: 1, max });
  const seconds = (text: string): number => durationOption('--session-length')(text) / 1000;
  command
    .optionsGroup('The central system:')
    .option('--csms <url>', 'its address (default: CSMS_URL, else a built-in one)');
  addConnectionFlags(command)
    .option('--lenient', 'use answers that break their schema, and still report them')
    .optionsGroup('Stations:')
    .addOption(
      new Option(
        '--config <file>',
        'evse-config.json, or a CSV with the columns evseId, password, …',
      ).conflicts(['count', 'idPattern']),
    )
    .option('--count <n>', 'this many stations', whole('--count', MAX_STATIONS))
    .option('--id-pattern <text>', 'their ids; {n} is the number (default: SIM-{n:5})')
    .option('--evse-ids <a,b>', 'only these stations', parseList)
    .option('--connectors <n>', 'on each station (default: 1)', whole('--connectors'))
    .option(
      '--power <rating>',
      'of each connector: 16A, 3x32A, 22kW, 50kW DC (default: 32A)',
      (text) => parsePower('--power', text),
    )
    .option('--brand <name>', 'a brand profile')
    .option('--state-dir <folder>', "keep the stations' state there")
    .option(
      '--ramp-up <rate>',
      'stations started a second (default: 100)',
      numberOption('--ramp-up', { min: 0.001 }),
    )
    .option(
      '--time-scale <factor>',
      'how much faster simulated time runs (default: 1)',
      numberOption('--time-scale', { min: 0.001 }),
    )
    .option(
      '--start-at <time>',
      'where simulated time begins: an ISO 8601 time, or -6h (default: now)',
      parseStartAt,
    )
    .addOption(
      new Option(
        '--real-timestamps',
        'stamp messages with real time, whatever --time-scale says',
      ).conflicts('startAt'),
    )
    .optionsGroup('Generated sessions, in simulated time:')
    .option(
      '--arrivals <rate>',
      `drivers an hour at a free connector (default: ${defaultArrivals})`,
      numberOption('--arrivals'),
    )
    .option(
      '--session-length <range>',
      'how long they stay (default: 30s-5m)',
      rangeOption('--session-length', seconds),
    )
    .option('--tags <a,b>', 'their tags (default: a new one each time)', parseList)
    .addOption(
      new Option(
        '--tags-file <file>',
        'or a file of them: one a line, or a CSV with the column idTag',
      ).conflicts('tags'),
    )
    .option(
      '--battery <range>',
      'kWh (default: 40-100)',
      rangeOption('--battery', numberOption('--battery', { min: 0.001 })),
    )
    .option(
      '--soc <range>',
      'percent charged on arrival (default: 10-60)',
      rangeOption('--soc', numberOption('--soc', { max: 100 })),
    )
    .option(
      '--seed <n>',
      'the same seed gives the same sessions (default: 1)',
      numberOption('--seed', { integer: true }),
    )
    .optionsGroup('Options:');
  return addFramesFlag(command);
}

export function fleetOptionsOf(flags: FleetFlags): RosterOptions & FleetSettings {
  const { config, count, idPattern, evseIds, timeScale, seed, connectors, brand, stateDir } = flags;
  return {
    config,
    count,
    idPattern,
    evseIds,
    timeScale,
    seed,
    csmsUrl: flags.csms,
    rampUpPerSecond: flags.rampUp,
    startAt: flags.startAt,
    realTimestamps: flags.realTimestamps,
    strict: !flags.lenient,
    defaults: { connectors, brand, stateDir, power: flags.power, ...connectionOptionsOf(flags) },
  };
}

/** `undefined` where no flag speaks of sessions. */
export function sessionOptionsOf(flags: FleetFlags): SessionOptions | undefined {
  const sessions = {
    arrivalsPerHour: flags.arrivals,
    lengthSeconds: flags.sessionLength,
    idTags: flags.tagsFile === undefined ? flags.tags : readTagFile(flags.tagsFile),
    batteryKwh: flags.battery,
    socPercent: flags.soc,
  };
  return Object.values(sessions).some((value) => value !== undefined) ? sessions : undefined;
}
