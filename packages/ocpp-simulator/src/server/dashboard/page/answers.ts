// The server's own types for what its routes answer, so that the page cannot drift from them.
import type { Charger } from '../../../charger/charger.js';

export type { ConnectorSnapshot } from '../../../model/snapshot.js';
export type { TrafficFrame } from '../../../ocpp16/reporting/events.js';
export type { FleetOverview, PowerSample, StationSummary } from '../../fleet-monitor.js';
export type { Template } from '../../routes/ocpp.js';
export type { StationStatus } from '../../routes/read.js';

export type ConfigurationEntry = ReturnType<Charger['getConfiguration']>[number];
export type InstalledProfile = ReturnType<Charger['getChargingProfiles']>[number];
export type Reservation = ReturnType<Charger['getReservations']>[number];
export type ProblemRecord = ReturnType<Charger['getProblems']>[number];
