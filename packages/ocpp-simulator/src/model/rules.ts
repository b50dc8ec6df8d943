/**
 * The settings that the model obeys, under the names of their configuration keys. It reads them
 * anew each time, so a change holds at once. Times are in seconds.
 */
export interface Rules {
  readonly AllowOfflineTxForUnknownId: boolean;
  readonly AuthorizationCacheEnabled: boolean;
  readonly ChargeProfileMaxStackLevel: number;
  readonly ChargingScheduleAllowedChargingRateUnit: readonly string[];
  readonly ChargingScheduleMaxPeriods: number;
  readonly ClockAlignedDataInterval: number;
  readonly ConnectionTimeOut: number;
  readonly ConnectorSwitch3to1PhaseSupported: boolean;
  readonly LocalAuthListEnabled: boolean;
  readonly LocalAuthListMaxLength: number;
  readonly LocalAuthorizeOffline: boolean;
  readonly LocalPreAuthorize: boolean;
  readonly MaxChargingProfilesInstalled: number;
  readonly MaxEnergyOnInvalidId: number;
  readonly MeterValueSampleInterval: number;
  readonly NumberOfConnectors: number;
  readonly ReserveConnectorZeroSupported: boolean;
  readonly StopTransactionMaxMeterValues: number;
  readonly StopTransactionOnEVSideDisconnect: boolean;
  readonly StopTransactionOnInvalidId: boolean;
  readonly StopTxnAlignedData: readonly string[];
  readonly StopTxnSampledData: readonly string[];
  readonly UnlockConnectorOnEVSideDisconnect: boolean;
}
