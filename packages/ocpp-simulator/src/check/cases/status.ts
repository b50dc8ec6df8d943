import { chargePointErrorCodes, connectorStates, type ConnectorState } from '../../terms.js';
import { forEach, onlyWarn, type Finding } from '../finding.js';
import { ocpp } from '../sections.js';
import { now, status } from '../steps.js';
import type { Case } from './case.js';

/** The statuses in an order in which a connector may go through them. */
const WALK: ConnectorState[] = [
  ...connectorStates.filter((each) => !['Reserved', 'Unavailable', 'Faulted'].includes(each)),
  'Unavailable',
  'Faulted',
  'Reserved',
];

/** A central system may have been told that this station has a single connector. */
export const unlessOneConnector = onlyWarn(
  'that is in order only if this station is registered with one connector',
  ({ grounds }: Finding) => grounds.errorCode !== undefined,
);

export const statusCases = [
  {
    id: 'status.required-fields',
    title: 'A status with no timestamp or other optional field is answered',
    section: ocpp('4.9'),
    run: (probe) => status(probe, 'Available'),
  },
  {
    id: 'status.all-fields',
    title: 'A status with every optional field is answered',
    section: ocpp('4.9'),
    run: (probe) =>
      status(probe, 'Available', {
        timestamp: now(),
        info: 'The lid\'s "seal" is 100% fine',
        vendorId: 'com.example',
        vendorErrorCode: 'E-0',
      }),
  },
  {
    id: 'status.connector-zero',
    title: 'The statuses of connector 0, the station itself, are answered',
    section: ocpp('4.9'),
    run: (probe) =>
      forEach(['Unavailable', 'Faulted', 'Available'], (each) =>
        status(probe, each, { connectorId: 0 }),
      ),
  },
  {
    id: 'status.second-connector',
    title: 'A status of connector 2 is answered',
    section: ocpp('4.9'),
    run: (probe) => status(probe, 'Available', { connectorId: 2 }).catch(unlessOneConnector),
  },
  {
    id: 'status.every-status',
    title: 'Each of the nine statuses is answered',
    section: ocpp('4.9'),
    run: (probe) => forEach(WALK, (each) => status(probe, each)),
  },
  {
    id: 'status.every-error-code',
    title: 'Each of the error codes is answered',
    section: ocpp('4.9'),
    run: (probe) =>
      forEach(chargePointErrorCodes, (errorCode) => {
        // EVCommunicationError is a warning, and may not come with Faulted.
        const isFault = errorCode !== 'NoError' && errorCode !== 'EVCommunicationError';
        return status(probe, isFault ? 'Faulted' : 'Preparing', { errorCode });
      }),
  },
  {
    id: 'status.time-notations',
    title: 'Times with an offset, and with or without a fraction, are read',
    section: ocpp('3.15'),
    run: (probe) => {
      const shifted = (hours: number): string =>
        new Date(Date.now() + hours * 3_600_000).toISOString().slice(0, 19);
      const times = [`${shifted(0)}Z`, `${shifted(5.5)}+05:30`, `${shifted(-8)}.5-08:00`];
      return forEach(times, (timestamp) => status(probe, 'Available', { timestamp }));
    },
  },
] satisfies Case[];
