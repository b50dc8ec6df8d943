import { rootCertificates } from 'node:tls';
import { invalid } from '../../checks.js';
import type { Endpoint, TlsOptions } from '../rpc/dial.js';
import type { Values } from '../keys/keys.js';
import type { TransferRules } from '../../transfer/location.js';
import { checkCsmsUrl } from '../../charger/check-options.js';
import type { Settings } from '../../charger/settings.js';

export function csmsUrlOf(settings: Settings): string | undefined {
  return settings.csmsUrl ?? (process.env.CSMS_URL || undefined);
}

/** The next address, with the user and password of the previous one if it has none itself. */
export function withCredentialsOf(previous: string | undefined, next: string): string {
  const url = new URL(next);
  if (url.username || !previous?.includes('@') || !URL.canParse(previous)) return next;
  ({ username: url.username, password: url.password } = new URL(previous));
  return url.href;
}

function basicAuthorization(
  evseId: string,
  { password }: Settings,
  values: Values,
): string | undefined {
  if (values.SecurityProfile === 3) return undefined;
  // The password is the bytes that the key stands for, not its text.
  const secret = values.AuthorizationKey ? Buffer.from(values.AuthorizationKey, 'hex') : password;
  if (secret === undefined) return undefined;
  return `Basic ${Buffer.concat([Buffer.from(`${evseId}:`), Buffer.from(secret)]).toString('base64')}`;
}

/** Where and how a station dials under its present security profile. */
export function endpointOf(
  evseId: string,
  settings: Settings,
  values: Values,
  tls: TlsOptions | undefined,
): Endpoint {
  const address = csmsUrlOf(settings);
  if (address === undefined) throw invalid('csmsUrl', 'given, or else CSMS_URL set');
  if (settings.csmsUrl === undefined) checkCsmsUrl('CSMS_URL', address);
  const url = new URL(address);
  url.pathname = `${url.pathname.replace(/\/$/, '')}/${encodeURIComponent(evseId)}`;
  if (values.SecurityProfile >= 2) url.protocol = 'wss:';
  if (values.SecurityProfile === 3) url.username = url.password = '';
  return {
    url,
    authorization: basicAuthorization(evseId, settings, values),
    tls: url.protocol === 'wss:' ? tls : undefined,
    localAddress: settings.localAddress,
    timeoutMs: settings.connectTimeoutMs,
  };
}

/** File servers may have a public certificate, or one from the central system's own authority. */
export function transferRulesOf(
  settings: Settings,
  values: Values,
  tls: TlsOptions | undefined,
  signal: AbortSignal,
): TransferRules {
  const hosts = settings.allowedHosts ?? process.env.FIRMWARE_ALLOWED_HOSTS?.split(',') ?? [];
  return {
    protocols: values.SupportedFileTransferProtocols,
    allowedHosts: hosts.map((host) => host.trim().toLowerCase()).filter(Boolean),
    ca: tls?.ca ? [...rootCertificates, ...[tls.ca].flat().map(String)] : undefined,
    signal,
  };
}
