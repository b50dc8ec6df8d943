import { X509Certificate } from 'node:crypto';
import type { Socket } from 'node:net';
import { TLSSocket, type DetailedPeerCertificate } from 'node:tls';
import { parseDateTime } from '../../dates.js';
import { hasBegun, leadsToRoot, parseCertificates } from '../security/certificates.js';
import { verdict, type Handlers } from './handlers.js';
import { periodOf } from '../maintenance/log-uploader.js';
import { trigger } from './remote-trigger.js';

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
export const security: Handlers = {
  CertificateSigned(point, { certificateChain }) {
    const accepted = point.certificates.acceptCertificate(certificateChain);
    if (!accepted) point.securityLog?.record('InvalidChargePointCertificate', undefined, true);
    else if (
      point.values.SecurityProfile === 3 &&
      hasBegun(parseCertificates(certificateChain)[0])
    ) {
      point.afterAnswer(() => point.link.renew());
    }
    return verdict(accepted);
  },

  DeleteCertificate({ certificates, link }, { certificateHashData }) {
    return { status: certificates.delete(certificateHashData, serverChainOf(link.transport)) };
  },

  ExtendedTriggerMessage(point, { requestedMessage: message, connectorId }) {
    const { link, boot } = point;
    if (message === 'FirmwareStatusNotification') {
      link.sendTriggered('SignedFirmwareStatusNotification', point.firmware.signedProgress);
    } else if (message === 'LogStatusNotification') {
      const { busy, requestId } = point.uploader;
      link.sendTriggered(message, busy ? { status: 'Uploading', requestId } : { status: 'Idle' });
    } else if (message === 'SignChargePointCertificate') {
      const serialNumber =
        boot.chargePointSerialNumber ?? boot.chargeBoxSerialNumber ?? point.evseId;
      link.sendTriggered('SignCertificate', {
        csr: point.certificates.requestCertificate(serialNumber),
      });
    } else return trigger(point, message, connectorId);
    return verdict(true);
  },

  GetInstalledCertificateIds({ certificates }, { certificateType }) {
    const certificateHashData = certificates.hashes(certificateType);
    return certificateHashData.length > 0
      ? { status: 'Accepted', certificateHashData }
      : { status: 'NotFound' };
  },

  GetLog(point, { log, logType, ...job }) {
    const period = periodOf(log.oldestTimestamp, log.latestTimestamp);
    const kind = logType === 'SecurityLog' ? 'security' : 'diagnostics';
    const content =
      kind === 'security' ? point.securityLog?.text(...period) : point.diagnostics(...period);
    if (content === undefined) return verdict(false);
    const status = point.uploader.busy ? 'AcceptedCanceled' : 'Accepted';
    return {
      status,
      filename: point.uploader.start({ ...job, kind, content, location: log.remoteLocation }),
    };
  },

  InstallCertificate(point, { certificateType, certificate }) {
    const installed = point.certificates.install(certificateType, certificate);
    if (installed)
      point.securityLog?.record('ReconfigurationOfSecurityParameters', certificateType);
    return verdict(installed);
  },

  SignedUpdateFirmware(point, { requestId, firmware, ...retries }) {
    const { location, retrieveDateTime, installDateTime, signature } = firmware;
    const chain = parseCertificates(firmware.signingCertificate);
    if (
      !leadsToRoot(chain, point.certificates.roots('ManufacturerRootCertificate')) ||
      !chain.every(hasBegun)
    ) {
      point.securityLog?.record('InvalidFirmwareSigningCertificate');
      return { status: 'InvalidCertificate' };
    }
    const status = point.firmware.update({
      ...retries,
      location,
      retrieveAt: parseDateTime(retrieveDateTime),
      installAt: installDateTime ? parseDateTime(installDateTime) : undefined,
      signed: { requestId, signer: chain[0], signature },
    });
    return { status };
  },
};
