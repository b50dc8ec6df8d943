import { fail, forEach, onlyWarn } from '../finding.js';
import { ocpp, ocppJ } from '../sections.js';
import { now } from '../steps.js';
import type { Case } from './case.js';

const UNKNOWN_VENDOR = 'invalid.skein.unknown-vendor';

const unlessNotOffered = onlyWarn(
  'firmware management is optional, but stations report on it unasked',
  ({ grounds }) => grounds.errorCode === 'NotSupported' || grounds.errorCode === 'NotImplemented',
);

export const notificationCases = [
  {
    id: 'data-transfer.unknown-vendor',
    title: 'DataTransfer from an unknown vendor gets UnknownVendorId and no data',
    section: ocpp('4.3'),
    run: async (probe) => {
      const { status, data } = await probe.call('DataTransfer', { vendorId: UNKNOWN_VENDOR });
      if (status !== 'UnknownVendorId') fail(`DataTransfer of an unknown vendor is ${status}`);
      if (data !== undefined) fail('DataTransfer gets data beside UnknownVendorId');
    },
  },
  {
    id: 'data-transfer.any-text',
    title: 'DataTransfer whose data is UTF-8 text, and not JSON, is answered',
    section: ocpp('4.3'),
    run: (probe) =>
      probe.call('DataTransfer', {
        vendorId: UNKNOWN_VENDOR,
        messageId: 'Greeting',
        data: 'Grüße, 充电 ⚡\n{"',
      }),
  },
  {
    id: 'notification.firmware',
    title: 'Each firmware status is answered',
    section: ocpp('4.5'),
    run: (probe) =>
      forEach(
        [
          'Downloading',
          'DownloadFailed',
          'Downloaded',
          'Installing',
          'InstallationFailed',
          'Installed',
          'Idle',
        ],
        (status) => probe.call('FirmwareStatusNotification', { status }),
      ).catch(unlessNotOffered),
  },
  {
    id: 'notification.diagnostics',
    title: 'Each diagnostics status is answered',
    section: ocpp('4.4'),
    run: (probe) =>
      forEach(['Uploading', 'UploadFailed', 'Uploaded', 'Idle'], (status) =>
        probe.call('DiagnosticsStatusNotification', { status }),
      ).catch(unlessNotOffered),
  },
  {
    id: 'notification.security-event',
    title: 'A security event gets a result or, where it is not offered, an error',
    section: ocppJ('4.2.3'),
    run: (probe) =>
      probe.ask('SecurityEventNotification', { type: 'StartupOfTheDevice', timestamp: now() }),
  },
] satisfies Case[];
