import type { ChargePointErrorCode, ChargingProfile, ConnectorState, IdTagInfo } from '../terms.js';
import type { Battery } from './vehicle.js';

/** The rating of each connector. */
export interface Supply {
  /** For each phase. Default: 32. */
  amps: number;
  /** From phase to neutral. Default: 230. */
  volts: number;
  /** Default: 1, which is all that DC has. */
  phases: 1 | 3;
  /** Default: `AC`. */
  current: 'AC' | 'DC';
}

export type ReadingContext =
  'Sample.Periodic' | 'Sample.Clock' | 'Transaction.Begin' | 'Transaction.End' | 'Trigger';

export interface LinePower {
  powerW: number;
  offeredW: number;
}

/** All that a meter shows at one instant. */
export interface Reading {
  at: number;
  context: ReadingContext;
  energyWh: number;
  /** Since the last periodic sample or, for a clock-aligned reading, the last of those. */
  intervalWh?: number;
  powerW: number;
  offeredW: number;
  /** The power is spread evenly over this many lines, from L1 on. */
  phases: number;
  /** The power on each line, where it is not spread evenly. */
  lines?: LinePower[];
  supply: Supply;
  socPercent: number | undefined;
}

export interface Transaction {
  readonly connectorId: number;
  readonly idTag: string;
  readonly startedAt: number;
  readonly meterStartWh: number;
  readonly reservationId?: number;
  /** The readings that are sent with its stop. */
  readonly readings: Reading[];
  /** Given by the central system, perhaps long after the start. */
  id?: number;
  parentIdTag?: string;
  /** The answer to its start did not accept the tag. */
  refused?: true;
  /** The most phases that it may use, on a station that cannot switch during a transaction. */
  fixedPhases?: number;
  /** The register at which energy ends, once the tag has turned out not to be valid. */
  cutOffWh?: number;
  meterStopWh?: number;
}

export type StartOutcome = 'started' | 'waiting' | 'refused';

/** A start that holds its connector while it waits for authorization, and then for a cable. */
export interface Claim {
  readonly idTag: string;
  readonly profile?: ChargingProfile;
  /** Set once the tag is authorized. */
  cableDueAt?: number;
  idTagInfo?: IdTagInfo;
  reservationId?: number;
}

export interface Fault {
  errorCode: ChargePointErrorCode;
  info?: string;
}

/** The register in whole Wh. A sum of many parts may fall a hair short of a whole number. */
export function wholeWh(energyWh: number): number {
  return Math.floor(energyWh + 1e-6);
}

/** One socket with its meter. Number 0 stands for the station itself. */
export class Connector {
  readonly id: number;
  /** What is reported: the actual status, unless one was forced since that last changed. */
  status: ConnectorState = 'Available';
  actualStatus: ConnectorState = 'Available';
  errorCode: ChargePointErrorCode = 'NoError';
  operative = true;
  fault: Fault | undefined;
  claim: Claim | undefined;
  transaction: Transaction | undefined;
  /** A `simulated` driver plugged in by himself, and leaves when the transaction ends. */
  cable: 'none' | 'manual' | 'simulated' = 'none';
  /** The cable is still there after a transaction. */
  finished = false;
  /** The tag that frees a cable which stayed locked when the car left. */
  lockedFor: string | undefined;
  lockJammed = false;
  battery: Battery | undefined;
  currentLimitAmps: number | undefined;
  energyWh = 0;
  /** The register at the last periodic sample, and at the last clock-aligned one. */
  sampledWh = 0;
  alignedWh = 0;
  powerW = 0;
  offeredW = 0;
  phases = 1;

  constructor(id: number) {
    this.id = id;
  }
}
