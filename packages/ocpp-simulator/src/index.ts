export { Charger } from './charger/charger.js';
export {
  type ChargerEvents,
  type ConnectionState,
  type StatusChange,
  type StoppedTransaction,
  trafficBus,
  type TrafficFrame,
  type TrafficText,
} from './ocpp16/reporting/events.js';
export type { ChargerOptions, ChargerProperties, ChargerSettings } from './charger/options.js';
export type { ChargerSnapshot } from './charger/snapshot.js';
export { type Clock, ManualClock, ScaledClock, type TimeOptions, type Timer } from './clock.js';
export { brandProfiles } from './config/brands.js';
export type { ChargerEntry, Group } from './config/entries.js';
export { type ConfigSource, type EvseConfig, loadEvseConfig } from './config/evse-config.js';
export {
  createChargers,
  type FleetOptions,
  loadChargersFromConfig,
} from './config/fleet-config.js';
export type { CountedProblem, Problem, ProblemKind } from './problems.js';
export type { CommandHandler, CommandMatch, WaitOptions } from './ocpp16/handlers/hooks.js';
export { CallError, type CallErrorCode, OcppError, type OcppErrorCode } from './errors.js';
export type { Faults, FaultScope } from './ocpp16/link/faults.js';
export type { JsonSchema } from './ocpp16/messages/schema-parts.js';
export { schemaOf } from './ocpp16/messages/schemas.js';
export type {
  Action,
  BootOptions,
  CertificateHashData,
  Command,
  MeterValue,
  Request,
  Response,
  SampledValue,
  StationAction,
} from './ocpp16/messages/types.js';
export type { BrandProfile } from './ocpp16/handlers/brand.js';
export type { DataTransferHandler } from './ocpp16/handlers/core.js';
export type { ConfigurationStatus } from './ocpp16/handlers/configuration.js';
export type { TlsOptions } from './ocpp16/rpc/dial.js';
export type { Frame } from './ocpp16/rpc/frames.js';
export type { CallReport } from './ocpp16/rpc/roles.js';
export type { ConfigurationEntry } from './ocpp16/keys/configuration.js';
export type { Supply } from './model/connector.js';
export type { TagOutcome } from './model/driver.js';
export type { ConnectorSnapshot, TransactionSnapshot } from './model/snapshot.js';
export type { Vehicle } from './model/vehicle.js';
export {
  type AuthorizationData,
  type ChargePointErrorCode,
  type ChargingProfile,
  type ChargingSchedule,
  type ChargingSchedulePeriod,
  ConnectorState,
  type IdTagInfo,
  type StopReason,
} from './terms.js';
export {
  CentralSystem,
  type CentralSystemEvents,
  type CentralSystemOptions,
  type RefusedCall,
  startCentralSystem,
  type StationCall,
} from './csms/central-system.js';
export type { StationRecord, TransactionRecord } from './csms/ledger.js';
export type { FleetSettings } from './fleet/fleet.js';
export { formatReport } from './fleet/format-report.js';
export type { HistogramData } from './fleet/latency-histogram.js';
export { mergeReports } from './fleet/merge-reports.js';
export { readReport } from './fleet/read-report.js';
export type { ActionReport, FleetReport, FleetTotals } from './fleet/report.js';
export type { RosterOptions, Shard } from './fleet/roster.js';
export { type FleetProgress, runFleet, type RunFleetOptions } from './fleet/run-fleet.js';
export type { Range, SessionOptions } from './fleet/session-plan.js';
export { checkThresholds, type ThresholdResult } from './fleet/thresholds.js';
export type { ServerOptions, SimulatorServer } from './server/options.js';
export { startServer } from './server/start-server.js';
export { checkCentralSystem } from './check/check-central-system.js';
export { formatCheck } from './check/format-check.js';
export type { CheckOptions, Trigger } from './check/options.js';
export type { CaseResult, CheckFrame, CheckReport, Verdict } from './check/report.js';
