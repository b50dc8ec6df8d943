// Field names, lengths and enumerations are those of the Open Charge Alliance's OCPP 1.6 and its
// security whitepaper.

import {
  chargePointErrorCodes,
  connectorStates,
  MAX_TAG_LENGTH,
  measurands,
  stopReasons,
} from '../../terms.js';
import {
  boolean,
  dateTime,
  integer,
  listOf,
  oneOf,
  record,
  tenths,
  text,
  uri,
  verdict,
  type JsonSchema,
} from './schema-parts.js';
import type { Action, Command, StationAction } from './types.js';

type Exchange = readonly [request: JsonSchema, response: JsonSchema];

const empty = record();
const yesOrNo = verdict('Accepted Rejected');
const connectorId = integer;
const idTag = text(MAX_TAG_LENGTH);
const retries = { retries: integer, retryInterval: integer };
const idTagInfo = verdict('Accepted Blocked Expired Invalid ConcurrentTx', {
  expiryDate: dateTime,
  parentIdTag: idTag,
});

const sampledValue = record(
  { value: text() },
  {
    context: oneOf(`Interruption.Begin Interruption.End Sample.Clock Sample.Periodic
      Transaction.Begin Transaction.End Trigger Other`),
    format: oneOf('Raw SignedData'),
    measurand: oneOf(measurands),
    phase: oneOf('L1 L2 L3 N L1-N L2-N L3-N L1-L2 L2-L3 L3-L1'),
    location: oneOf('Cable EV Inlet Outlet Body'),
    unit: oneOf('Wh kWh varh kvarh W kW VA kVA var kvar A V K Celcius Celsius Fahrenheit Percent'),
  },
);
const meterValues = listOf(record({ timestamp: dateTime, sampledValue: listOf(sampledValue) }));

const chargingRateUnit = oneOf('A W');
const chargingProfilePurpose = oneOf('ChargePointMaxProfile TxDefaultProfile TxProfile');
const period = record({ startPeriod: integer, limit: tenths }, { numberPhases: integer });
const chargingSchedule = record(
  { chargingRateUnit, chargingSchedulePeriod: listOf(period) },
  { duration: integer, startSchedule: dateTime, minChargingRate: tenths },
);
const chargingProfile = record(
  {
    chargingProfileId: integer,
    stackLevel: integer,
    chargingProfilePurpose,
    chargingProfileKind: oneOf('Absolute Recurring Relative'),
    chargingSchedule,
  },
  {
    transactionId: integer,
    recurrencyKind: oneOf('Daily Weekly'),
    validFrom: dateTime,
    validTo: dateTime,
  },
);

const certificateType = oneOf('CentralSystemRootCertificate ManufacturerRootCertificate');
const certificateHashData = record({
  hashAlgorithm: oneOf('SHA256 SHA384 SHA512'),
  issuerNameHash: text(128),
  issuerKeyHash: text(128),
  serialNumber: text(40),
});

const firmwareStatuses =
  'Idle Downloading Downloaded DownloadFailed Installing Installed InstallationFailed';

const DataTransfer: Exchange = [
  record({ vendorId: text(255) }, { messageId: text(50), data: text() }),
  verdict('Accepted Rejected UnknownMessageId UnknownVendorId', { data: text() }),
];

function trigger(more: string): Exchange {
  const common =
    'BootNotification FirmwareStatusNotification Heartbeat MeterValues StatusNotification';
  return [
    record({ requestedMessage: oneOf(`${common} ${more}`) }, { connectorId }),
    verdict('Accepted Rejected NotImplemented'),
  ];
}

const fromStation: Record<StationAction, Exchange> = {
  Authorize: [record({ idTag }), record({ idTagInfo })],
  BootNotification: [
    record(
      { chargePointVendor: text(20), chargePointModel: text(20) },
      {
        chargePointSerialNumber: text(25),
        chargeBoxSerialNumber: text(25),
        firmwareVersion: text(50),
        iccid: text(20),
        imsi: text(20),
        meterType: text(25),
        meterSerialNumber: text(25),
      },
    ),
    record({
      status: oneOf('Accepted Pending Rejected'),
      currentTime: dateTime,
      interval: integer,
    }),
  ],
  DataTransfer,
  DiagnosticsStatusNotification: [verdict('Idle Uploading Uploaded UploadFailed'), empty],
  FirmwareStatusNotification: [verdict(firmwareStatuses), empty],
  Heartbeat: [empty, record({ currentTime: dateTime })],
  MeterValues: [
    record({ connectorId, meterValue: meterValues }, { transactionId: integer }),
    empty,
  ],
  StartTransaction: [
    record(
      { connectorId, idTag, meterStart: integer, timestamp: dateTime },
      { reservationId: integer },
    ),
    record({ idTagInfo, transactionId: integer }),
  ],
  StatusNotification: [
    record(
      { connectorId, errorCode: oneOf(chargePointErrorCodes), status: oneOf(connectorStates) },
      { info: text(50), timestamp: dateTime, vendorId: text(255), vendorErrorCode: text(50) },
    ),
    empty,
  ],
  StopTransaction: [
    record(
      { transactionId: integer, meterStop: integer, timestamp: dateTime },
      { idTag, reason: oneOf(stopReasons), transactionData: meterValues },
    ),
    record({}, { idTagInfo }),
  ],
  LogStatusNotification: [
    verdict(
      'Idle Uploading Uploaded UploadFailure BadMessage NotSupportedOperation PermissionDenied',
      { requestId: integer },
    ),
    empty,
  ],
  SecurityEventNotification: [
    record({ type: text(50), timestamp: dateTime }, { techInfo: text(255) }),
    empty,
  ],
  SignCertificate: [record({ csr: text(5500) }), yesOrNo],
  SignedFirmwareStatusNotification: [
    verdict(
      `${firmwareStatuses} DownloadScheduled DownloadPaused SignatureVerified InvalidSignature
      InstallScheduled InstallRebooting InstallVerificationFailed`,
      { requestId: integer },
    ),
    empty,
  ],
};

const fromCentralSystem: Record<Command, Exchange> = {
  CancelReservation: [record({ reservationId: integer }), yesOrNo],
  ChangeAvailability: [
    record({ connectorId, type: oneOf('Inoperative Operative') }),
    verdict('Accepted Rejected Scheduled'),
  ],
  ChangeConfiguration: [
    record({ key: text(50), value: text(500) }),
    verdict('Accepted Rejected RebootRequired NotSupported'),
  ],
  ClearCache: [empty, yesOrNo],
  ClearChargingProfile: [
    record({}, { id: integer, connectorId, chargingProfilePurpose, stackLevel: integer }),
    verdict('Accepted Unknown'),
  ],
  DataTransfer,
  GetCompositeSchedule: [
    record({ connectorId, duration: integer }, { chargingRateUnit }),
    verdict('Accepted Rejected', { connectorId, scheduleStart: dateTime, chargingSchedule }),
  ],
  GetConfiguration: [
    record({}, { key: listOf(text(50)) }),
    record(
      {},
      {
        configurationKey: listOf(
          record({ key: text(50), readonly: boolean }, { value: text(500) }),
        ),
        unknownKey: listOf(text(50)),
      },
    ),
  ],
  GetDiagnostics: [
    record({ location: uri }, { ...retries, startTime: dateTime, stopTime: dateTime }),
    record({}, { fileName: text(255) }),
  ],
  GetLocalListVersion: [empty, record({ listVersion: integer })],
  RemoteStartTransaction: [record({ idTag }, { connectorId, chargingProfile }), yesOrNo],
  RemoteStopTransaction: [record({ transactionId: integer }), yesOrNo],
  ReserveNow: [
    record(
      { connectorId, expiryDate: dateTime, idTag, reservationId: integer },
      { parentIdTag: idTag },
    ),
    verdict('Accepted Faulted Occupied Rejected Unavailable'),
  ],
  Reset: [record({ type: oneOf('Hard Soft') }), yesOrNo],
  SendLocalList: [
    record(
      { listVersion: integer, updateType: oneOf('Differential Full') },
      { localAuthorizationList: listOf(record({ idTag }, { idTagInfo })) },
    ),
    verdict('Accepted Failed NotSupported VersionMismatch'),
  ],
  SetChargingProfile: [
    record({ connectorId, csChargingProfiles: chargingProfile }),
    verdict('Accepted Rejected NotSupported'),
  ],
  TriggerMessage: trigger('DiagnosticsStatusNotification'),
  UnlockConnector: [record({ connectorId }), verdict('Unlocked UnlockFailed NotSupported')],
  UpdateFirmware: [record({ location: uri, retrieveDate: dateTime }, retries), empty],
  CertificateSigned: [record({ certificateChain: text(10_000) }), yesOrNo],
  DeleteCertificate: [record({ certificateHashData }), verdict('Accepted Failed NotFound')],
  ExtendedTriggerMessage: trigger('LogStatusNotification SignChargePointCertificate'),
  GetInstalledCertificateIds: [
    record({ certificateType }),
    verdict('Accepted NotFound', {
      certificateHashData: { ...listOf(certificateHashData), minItems: 1 },
    }),
  ],
  GetLog: [
    record(
      {
        log: record(
          { remoteLocation: text(512) },
          { oldestTimestamp: dateTime, latestTimestamp: dateTime },
        ),
        logType: oneOf('DiagnosticsLog SecurityLog'),
        requestId: integer,
      },
      retries,
    ),
    verdict('Accepted Rejected AcceptedCanceled', { filename: text(255) }),
  ],
  InstallCertificate: [
    record({ certificateType, certificate: text(5500) }),
    verdict('Accepted Failed Rejected'),
  ],
  SignedUpdateFirmware: [
    record(
      {
        requestId: integer,
        firmware: record(
          {
            location: text(512),
            retrieveDateTime: dateTime,
            signingCertificate: text(5500),
            signature: text(800),
          },
          { installDateTime: dateTime },
        ),
      },
      retries,
    ),
    verdict('Accepted Rejected AcceptedCanceled InvalidCertificate RevokedCertificate'),
  ],
};

const exchanges = { ...fromStation, ...fromCentralSystem };

/** The calls that a station makes. */
export const stationActions = Object.keys(fromStation) as readonly StationAction[];
/** The calls that a central system makes. */
export const commands = Object.keys(fromCentralSystem) as readonly Command[];

export function isAction(name: unknown): name is Action {
  return typeof name === 'string' && Object.hasOwn(exchanges, name);
}

/** The JSON Schema of a call's request or response. */
export function schemaOf(action: Action, part: 'request' | 'response'): JsonSchema {
  return exchanges[action][part === 'request' ? 0 : 1];
}
