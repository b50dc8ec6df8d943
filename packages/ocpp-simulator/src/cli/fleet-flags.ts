import { numberOption } from '@skein/core';
import { Option, type Command } from 'commander';
import type { FleetSettings } from '../fleet/fleet.js';
import { MAX_STATIONS, type RosterOptions } from '../fleet/roster.js';
import type { Range, SessionOptions } from '../fleet/session-plan.js';
import { durationOption, parseList, rangeOption } from './values.js';

export interface FleetFlags {
  csms?: string;
  config?: string;
  count?: number;
  idPattern?: string;
  evseIds?: string[];
  connectors?: number;
  brand?: string;
  stateDir?: string;
  rampUp?: number;
  timeScale?: number;
  seed?: number;
  arrivals?: number;
  sessionLength?: Range;
  tags?: string[];
  battery?: Range;
  soc?: Range;
}

/** The flags that `run` and `serve` share. */
export function addFleetFlags(command: Command, defaultArrivals: string): Command {
  const whole = (flag: string, max?: number): ((text: string) => number) =>
    numberOption(flag, { integer: true, min: 1, max });
  const seconds = (text: string): number => durationOption('--session-length')(text) / 1000;
  return command
    .optionsGroup('Stations:')
    .option('--csms <url>', 'the central system (default: CSMS_URL, else a built-in one)')
    .addOption(
      new Option('--config <file>', 'a file such as evse-config.json').conflicts([
        'count',
        'idPattern',
      ]),
    )
    .option('--count <n>', 'this many stations', whole('--count', MAX_STATIONS))
    .option('--id-pattern <text>', 'their ids; {n} is the number (default: SIM-{n:5})')
    .option('--evse-ids <a,b>', 'only these stations', parseList)
    .option('--connectors <n>', 'on each station (default: 1)', whole('--connectors'))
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
    defaults: { connectors, brand, stateDir },
  };
}

/** `undefined` where no flag speaks of sessions. */
export function sessionOptionsOf(flags: FleetFlags): SessionOptions | undefined {
  const sessions = {
    arrivalsPerHour: flags.arrivals,
    lengthSeconds: flags.sessionLength,
    idTags: flags.tags,
    batteryKwh: flags.battery,
    socPercent: flags.soc,
  };
  return Object.values(sessions).some((value) => value !== undefined) ? sessions : undefined;
}
