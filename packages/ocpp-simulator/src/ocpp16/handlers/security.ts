import { X509Certificate } from 'node:crypto';
import type { Socket } from 'node:net';
import { TLSSocket, type DetailedPeerCertificate } from 'node:tls';
import { parseDateTime } from '../../dates.js';
import { periodOf, type Diagnostics } from '../maintenance/log-uploader.js';
import type { Nameplate } from '../nameplate.js';
import type { SecurityLog } from '../reporting/security-log.js';
import type { CertificateStore } from '../security/certificate-store.js';
import { hasBegun, leadsToRoot, parseCertificates } from '../security/certificates.js';
import { verdict, type Handlers } from './handlers.js';
import { trigger, type RemoteTriggerParts } from './remote-trigger.js';

export interface SecurityParts extends RemoteTriggerParts {
  readonly nameplate: Nameplate;
  readonly certificates: CertificateStore;
  readonly securityLog: SecurityLog | undefined;
  readonly diagnostics: Diagnostics;
}

function serverChainOf(transport: Socket | undefined): X509Certificate[] {
  if (!(transport instanceof TLSSocket)) return [];
  const seen = new Set<DetailedPeerCertificate>();
  // A root names itself as its issuer.
  for (
    let each = transport.getPeerCertificate(true);
    each?.raw && !seen.has(each);
    each = each.issuerCertificate
  )
    seen.add(each);
  return [...seen].map(({ raw }) => new X509Certificate(raw));
}

/** The seven commands of the security whitepaper. */
export const security: Handlers<SecurityParts> = {
  CertificateSigned(parts, { certificateChain }, afterAnswer) {
    const accepted = parts.certificates.acceptCertificate(certificateChain);
    if (!accepted) parts.securityLog?.record('InvalidChargePointCertificate', undefined, true);
    else if (
      parts.values.SecurityProfile === 3 &&
      hasBegun(parseCertificates(certificateChain)[0])
    ) {
      afterAnswer(() => parts.link.renew());
    }
    return verdict(accepted);
  },

  DeleteCertificate({ certificates, link }, { certificateHashData }) {
    return { status: certificates.delete(certificateHashData, serverChainOf(link.transport)) };
  },

  ExtendedTriggerMessage(parts, { requestedMessage: message, connectorId }) {
    const { link, model } = parts;
    const { boot } = parts.nameplate;
    if (message === 'FirmwareStatusNotification') {
      link.sendTriggered('SignedFirmwareStatusNotification', parts.firmware.signedProgress);
    } else if (message === 'LogStatusNotification') {
      const { busy, requestId } = parts.uploader;
      link.sendTriggered(message, busy ? { status: 'Uploading', requestId } : { status: 'Idle' });
    } else if (message === 'SignChargePointCertificate') {
      const serialNumber =
        boot.chargePointSerialNumber ?? boot.chargeBoxSerialNumber ?? model.evseId;
      link.sendTriggered('SignCertificate', {
        csr: parts.certificates.requestCertificate(serialNumber),
      });
    } else return trigger(parts, message, connectorId);
    return verdict(true);
  },

  GetInstalledCertificateIds({ certificates }, { certificateType }) {
    const certificateHashData = certificates.hashes(certificateType);
    return certificateHashData.length > 0
      ? { status: 'Accepted', certificateHashData }
      : { status: 'NotFound' };
  },

  GetLog(parts, { log, logType, ...job }) {
    const period = periodOf(log.oldestTimestamp, log.latestTimestamp);
    const kind = logType === 'SecurityLog' ? 'security' : 'diagnostics';
    const content =
      kind === 'security' ? parts.securityLog?.text(...period) : parts.diagnostics(...period);
    if (content === undefined) return verdict(false);
    const status = parts.uploader.busy ? 'AcceptedCanceled' : 'Accepted';
    return {
      status,
      filename: parts.uploader.start({ ...job, kind, content, location: log.remoteLocation }),
    };
  },

  InstallCertificate(parts, { certificateType, certificate }) {
    const installed = parts.certificates.install(certificateType, certificate);
    if (installed)
      parts.securityLog?.record('ReconfigurationOfSecurityParameters', certificateType);
    return verdict(installed);
  },

  SignedUpdateFirmware(parts, { requestId, firmware, ...retries }) {
    const { location, retrieveDateTime, installDateTime, signature } = firmware;
    const chain = parseCertificates(firmware.signingCertificate);
    if (
      !leadsToRoot(chain, parts.certificates.roots('ManufacturerRootCertificate')) ||
      !chain.every(hasBegun)
    ) {
      parts.securityLog?.record('InvalidFirmwareSigningCertificate');
      return { status: 'InvalidCertificate' };
    }
    const status = parts.firmware.update({
      ...retries,
      location,
      retrieveAt: parseDateTime(retrieveDateTime),
      installAt: installDateTime ? parseDateTime(installDateTime) : undefined,
      signed: { requestId, signer: chain[0], signature },
    });
    return { status };
  },
};
