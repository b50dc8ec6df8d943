import type {
  AuthorizationData,
  ChargePointErrorCode,
  ChargingProfile,
  ChargingProfilePurpose,
  ChargingRateUnit,
  ChargingSchedule,
  ConnectorState,
  IdTagInfo,
  StopReason,
} from '../../terms.js';

/** What a station says of itself in BootNotification. */
export interface BootOptions {
  /** Up to 20 characters. */
  chargePointVendor: string;
  /** Up to 20 characters. */
  chargePointModel: string;
  /** Up to 25 characters. It is the name in a request for a certificate. */
  chargePointSerialNumber?: string;
  /** Up to 25 characters. */
  chargeBoxSerialNumber?: string;
  /** Up to 50 characters. An update replaces it. */
  firmwareVersion?: string;
  /** The number of the modem's SIM card. */
  iccid?: string;
  /** The subscriber's number on that card. */
  imsi?: string;
  /** The kind of the main meter. */
  meterType?: string;
  /** The serial number of the main meter. */
  meterSerialNumber?: string;
}

/** One measurand of a `MeterValue`, overall or for one phase. */
export interface SampledValue {
  value: string;
  context?: string;
  format?: 'Raw' | 'SignedData';
  measurand?: string;
  phase?: string;
  location?: string;
  unit?: string;
}

/** The values that were sampled at one instant. */
export interface MeterValue {
  timestamp: string;
  sampledValue: SampledValue[];
}

/** Names a certificate by the hashes of its issuer and by its serial number. */
export interface CertificateHashData {
  hashAlgorithm: 'SHA256' | 'SHA384' | 'SHA512';
  issuerNameHash: string;
  issuerKeyHash: string;
  serialNumber: string;
}

export type CertificateType = 'CentralSystemRootCertificate' | 'ManufacturerRootCertificate';

export type FirmwareStatus =
  | 'Idle'
  | 'Downloading'
  | 'Downloaded'
  | 'DownloadFailed'
  | 'Installing'
  | 'Installed'
  | 'InstallationFailed';

export type SignedFirmwareStatus =
  | FirmwareStatus
  | 'DownloadScheduled'
  | 'DownloadPaused'
  | 'SignatureVerified'
  | 'InvalidSignature'
  | 'InstallScheduled'
  | 'InstallRebooting'
  | 'InstallVerificationFailed';

export type DiagnosticsStatus = 'Idle' | 'Uploading' | 'Uploaded' | 'UploadFailed';

type LogStatus =
  | 'Idle'
  | 'Uploading'
  | 'Uploaded'
  | 'UploadFailure'
  | 'BadMessage'
  | 'NotSupportedOperation'
  | 'PermissionDenied';

type Empty = Record<string, never>;
type Verdict<More extends string = never> = { status: 'Accepted' | 'Rejected' | More };
type Retries = { retries?: number; retryInterval?: number };
type Trigger<More extends string> = {
  requestedMessage:
    | 'BootNotification'
    | 'FirmwareStatusNotification'
    | 'Heartbeat'
    | 'MeterValues'
    | 'StatusNotification'
    | More;
  connectorId?: number;
};
type DataTransfer = [
  { vendorId: string; messageId?: string; data?: string },
  Verdict<'UnknownMessageId' | 'UnknownVendorId'> & { data?: string },
];

/** Request and response of each call that a station makes. */
interface StationMessages {
  Authorize: [{ idTag: string }, { idTagInfo: IdTagInfo }];
  BootNotification: [BootOptions, Verdict<'Pending'> & { currentTime: string; interval: number }];
  DataTransfer: DataTransfer;
  DiagnosticsStatusNotification: [{ status: DiagnosticsStatus }, Empty];
  FirmwareStatusNotification: [{ status: FirmwareStatus }, Empty];
  Heartbeat: [Empty, { currentTime: string }];
  MeterValues: [{ connectorId: number; transactionId?: number; meterValue: MeterValue[] }, Empty];
  StartTransaction: [
    {
      connectorId: number;
      idTag: string;
      meterStart: number;
      reservationId?: number;
      timestamp: string;
    },
    { idTagInfo: IdTagInfo; transactionId: number },
  ];
  StatusNotification: [
    {
      connectorId: number;
      errorCode: ChargePointErrorCode;
      status: ConnectorState;
      info?: string;
      timestamp?: string;
      vendorId?: string;
      vendorErrorCode?: string;
    },
    Empty,
  ];
  StopTransaction: [
    {
      transactionId: number;
      idTag?: string;
      meterStop: number;
      timestamp: string;
      reason?: StopReason;
      transactionData?: MeterValue[];
    },
    { idTagInfo?: IdTagInfo },
  ];
  LogStatusNotification: [{ status: LogStatus; requestId?: number }, Empty];
  SecurityEventNotification: [{ type: string; timestamp: string; techInfo?: string }, Empty];
  SignCertificate: [{ csr: string }, Verdict];
  SignedFirmwareStatusNotification: [{ status: SignedFirmwareStatus; requestId?: number }, Empty];
}

/** Request and response of each call that a central system makes. */
interface Commands {
  CancelReservation: [{ reservationId: number }, Verdict];
  ChangeAvailability: [
    { connectorId: number; type: 'Inoperative' | 'Operative' },
    Verdict<'Scheduled'>,
  ];
  ChangeConfiguration: [{ key: string; value: string }, Verdict<'RebootRequired' | 'NotSupported'>];
  ClearCache: [Empty, Verdict];
  ClearChargingProfile: [
    {
      id?: number;
      connectorId?: number;
      chargingProfilePurpose?: ChargingProfilePurpose;
      stackLevel?: number;
    },
    { status: 'Accepted' | 'Unknown' },
  ];
  DataTransfer: DataTransfer;
  GetCompositeSchedule: [
    { connectorId: number; duration: number; chargingRateUnit?: ChargingRateUnit },
    Verdict & { connectorId?: number; scheduleStart?: string; chargingSchedule?: ChargingSchedule },
  ];
  GetConfiguration: [
    { key?: string[] },
    {
      configurationKey?: { key: string; readonly: boolean; value?: string }[];
      unknownKey?: string[];
    },
  ];
  GetDiagnostics: [
    Retries & { location: string; startTime?: string; stopTime?: string },
    { fileName?: string },
  ];
  GetLocalListVersion: [Empty, { listVersion: number }];
  RemoteStartTransaction: [
    { connectorId?: number; idTag: string; chargingProfile?: ChargingProfile },
    Verdict,
  ];
  RemoteStopTransaction: [{ transactionId: number }, Verdict];
  ReserveNow: [
    {
      connectorId: number;
      expiryDate: string;
      idTag: string;
      parentIdTag?: string;
      reservationId: number;
    },
    Verdict<'Faulted' | 'Occupied' | 'Unavailable'>,
  ];
  Reset: [{ type: 'Hard' | 'Soft' }, Verdict];
  SendLocalList: [
    {
      listVersion: number;
      localAuthorizationList?: AuthorizationData[];
      updateType: 'Differential' | 'Full';
    },
    { status: 'Accepted' | 'Failed' | 'NotSupported' | 'VersionMismatch' },
  ];
  SetChargingProfile: [
    { connectorId: number; csChargingProfiles: ChargingProfile },
    Verdict<'NotSupported'>,
  ];
  TriggerMessage: [Trigger<'DiagnosticsStatusNotification'>, Verdict<'NotImplemented'>];
  UnlockConnector: [
    { connectorId: number },
    { status: 'Unlocked' | 'UnlockFailed' | 'NotSupported' },
  ];
  UpdateFirmware: [Retries & { location: string; retrieveDate: string }, Empty];
  CertificateSigned: [{ certificateChain: string }, Verdict];
  DeleteCertificate: [
    { certificateHashData: CertificateHashData },
    { status: 'Accepted' | 'Failed' | 'NotFound' },
  ];
  ExtendedTriggerMessage: [
    Trigger<'LogStatusNotification' | 'SignChargePointCertificate'>,
    Verdict<'NotImplemented'>,
  ];
  GetInstalledCertificateIds: [
    { certificateType: CertificateType },
    { status: 'Accepted' | 'NotFound'; certificateHashData?: CertificateHashData[] },
  ];
  GetLog: [
    Retries & {
      log: { remoteLocation: string; oldestTimestamp?: string; latestTimestamp?: string };
      logType: 'DiagnosticsLog' | 'SecurityLog';
      requestId: number;
    },
    Verdict<'AcceptedCanceled'> & { filename?: string },
  ];
  InstallCertificate: [
    { certificateType: CertificateType; certificate: string },
    Verdict<'Failed'>,
  ];
  SignedUpdateFirmware: [
    Retries & {
      requestId: number;
      firmware: {
        location: string;
        retrieveDateTime: string;
        installDateTime?: string;
        signingCertificate: string;
        signature: string;
      };
    },
    Verdict<'AcceptedCanceled' | 'InvalidCertificate' | 'RevokedCertificate'>,
  ];
}

type Messages = Omit<StationMessages, 'DataTransfer'> & Commands;

/** The name of a call that a station makes. */
export type StationAction = keyof StationMessages;
/** The name of a call that a central system makes. */
export type Command = keyof Commands;
/** The calls that wait in the transaction queue. */
export type TransactionAction = 'StartTransaction' | 'StopTransaction' | 'MeterValues';
/** The name of any message, whichever side begins it. */
export type Action = StationAction | Command;
/** The payload of a call. */
export type Request<A extends Action> = Messages[A][0];
/** The payload of a call's answer. */
export type Response<A extends Action> = Messages[A][1];
