import type { ConnectorState } from '../terms.js';
import type { Connector } from './connector.js';

interface Surroundings {
  faulted: boolean;
  installing: boolean;
  reserved: boolean;
}

/** The status that follows from the state of a connector. */
export function deriveStatus(
  connector: Connector,
  { faulted, installing, reserved }: Surroundings,
): ConnectorState {
  if (faulted) return 'Faulted';
  if (connector.transaction) {
    if (connector.offeredW === 0) return 'SuspendedEVSE';
    return connector.powerW === 0 ? 'SuspendedEV' : 'Charging';
  }
  if (installing) return 'Unavailable';
  if (connector.claim?.cableDueAt !== undefined) return 'Preparing';
  const awaitsTag = connector.cable !== 'none' && !connector.finished;
  // A driver who is already preparing may go on: the change of availability was only scheduled.
  if (awaitsTag && connector.actualStatus === 'Preparing') return 'Preparing';
  if (!connector.operative) return 'Unavailable';
  if (reserved) return 'Reserved';
  if (connector.finished) return 'Finishing';
  return awaitsTag ? 'Preparing' : 'Available';
}

function isCharging(status: ConnectorState): boolean {
  return status === 'Charging' || status === 'SuspendedEV' || status === 'SuspendedEVSE';
}

/** The status to pass through where the standard's table has no direct change. */
export function stepBetween(from: ConnectorState, to: ConnectorState): ConnectorState | undefined {
  if (from === 'Faulted' || from === to) return undefined;
  switch (to) {
    case 'Reserved':
      return from === 'Available' ? undefined : 'Available';
    case 'Unavailable':
      return from === 'Preparing' ? 'Finishing' : undefined;
    case 'Preparing':
      return isCharging(from) ? 'Finishing' : undefined;
    case 'Finishing':
      return from === 'Preparing' || isCharging(from) ? undefined : 'Preparing';
    default:
      return isCharging(to) && (from === 'Finishing' || from === 'Reserved')
        ? 'Preparing'
        : undefined;
  }
}

/** Whether a transaction may begin in this status. */
export function admitsStart(status: ConnectorState): boolean {
  return status !== 'Faulted' && status !== 'Unavailable' && !isCharging(status);
}
