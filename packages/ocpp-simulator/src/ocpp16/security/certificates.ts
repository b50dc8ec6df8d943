import {
  constants,
  createHash,
  createVerify,
  generateKeyPairSync,
  sign,
  X509Certificate,
} from 'node:crypto';
import type { CertificateHashData } from '../messages/types.js';
import {
  BIT_STRING,
  CONTEXT_0,
  decode,
  encode,
  INTEGER,
  OBJECT_ID,
  SEQUENCE,
  SET,
  UTF8_STRING,
} from './der.js';

const COMMON_NAME = '550403';
const ORGANIZATION = '55040a';
const ECDSA_WITH_SHA256 = '2a8648ce3d040302';

/** The certificates of a PEM text. It gives none if any of them is damaged. */
export function parseCertificates(pem: string): X509Certificate[] {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
  try {
    return blocks.map((block) => new X509Certificate(block));
  } catch {
    return [];
  }
}

function hasStrongKey({ publicKey }: X509Certificate): boolean {
  const { modulusLength, namedCurve } = publicKey.asymmetricKeyDetails ?? {};
  if (modulusLength !== undefined) return modulusLength >= 2048;
  return Number(/\d{3}/.exec(namedCurve ?? '')?.[0]) >= 224;
}

/** Validity goes by real time, as it does in TLS. */
export function hasBegun(certificate: X509Certificate): boolean {
  return Date.parse(certificate.validFrom) <= Date.now();
}

/** Not expired, and with a key as long as the whitepaper demands. */
export function isSound(certificate: X509Certificate): boolean {
  return Date.parse(certificate.validTo) > Date.now() && hasStrongKey(certificate);
}

export function isIssuedBy(certificate: X509Certificate, issuer: X509Certificate): boolean {
  return issuer.ca && certificate.checkIssued(issuer) && certificate.verify(issuer.publicKey);
}

/** Whether each certificate is signed by the next, and the last by one of the roots. */
export function leadsToRoot(
  chain: readonly X509Certificate[],
  roots: readonly X509Certificate[],
): boolean {
  const hasIssuer = (certificate: X509Certificate, index: number): boolean =>
    index + 1 < chain.length
      ? isIssuedBy(certificate, chain[index + 1])
      : roots.some((root) => isSound(root) && isIssuedBy(certificate, root));
  return chain.length > 0 && chain.every(isSound) && chain.every(hasIssuer);
}

function nameAndKeyOf({ raw }: X509Certificate): { issuerName: Buffer; publicKey: Buffer } {
  const [signedPart] = decode(decode(raw)[0].content);
  const [, , issuer, , , keyInfo] = decode(signedPart.content).filter(
    ({ tag }) => tag !== CONTEXT_0,
  );
  // The first byte of a bit string counts its unused bits.
  return { issuerName: issuer.encoded, publicKey: decode(keyInfo.content)[1].content.subarray(1) };
}

/** A certificate's identity, computed as in an OCSP request. */
export function hashDataOf(
  certificate: X509Certificate,
  issuer: X509Certificate,
  hashAlgorithm: CertificateHashData['hashAlgorithm'],
): CertificateHashData {
  const hash = (bytes: Buffer): string => createHash(hashAlgorithm).update(bytes).digest('hex');
  return {
    hashAlgorithm,
    issuerNameHash: hash(nameAndKeyOf(certificate).issuerName),
    issuerKeyHash: hash(nameAndKeyOf(issuer).publicKey),
    serialNumber: plainSerial(certificate.serialNumber).slice(0, 40),
  };
}

export function plainSerial(hex: string): string {
  return hex.toLowerCase().replace(/^0+(?=.)/, '');
}

/** A new P-256 key pair, and the PKCS #10 request for its certificate. Both are PEM. */
export function createSigningRequest(
  commonName: string,
  organization: string,
): { csr: string; privateKey: string } {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'prime256v1' });
  const oid = (hex: string): Buffer => encode(OBJECT_ID, Buffer.from(hex, 'hex'));
  const attribute = (type: string, value: string): Buffer[] =>
    value === ''
      ? []
      : [encode(SET, encode(SEQUENCE, oid(type), encode(UTF8_STRING, Buffer.from(value))))];
  const info = encode(
    SEQUENCE,
    encode(INTEGER, Buffer.of(0)),
    encode(
      SEQUENCE,
      ...attribute(ORGANIZATION, organization),
      ...attribute(COMMON_NAME, commonName),
    ),
    publicKey.export({ type: 'spki', format: 'der' }),
    encode(CONTEXT_0),
  );
  const signature = encode(BIT_STRING, Buffer.of(0), sign('sha256', info, privateKey));
  const request = encode(SEQUENCE, info, encode(SEQUENCE, oid(ECDSA_WITH_SHA256)), signature);
  const lines = request.toString('base64').replace(/.{1,64}/g, '$&\n');
  return {
    csr: `-----BEGIN CERTIFICATE REQUEST-----\n${lines}-----END CERTIFICATE REQUEST-----\n`,
    privateKey: privateKey.export({ type: 'pkcs8', format: 'pem' }) as string,
  };
}

/** Checks a SHA-256 signature over a stream: ECDSA, RSA-PSS, or RSA with PKCS #1 padding. */
export class SignatureCheck {
  readonly #checks = [constants.RSA_PKCS1_PSS_PADDING, undefined].map((padding) => ({
    padding,
    verifier: createVerify('sha256'),
  }));

  update(chunk: Buffer): void {
    for (const { verifier } of this.#checks) verifier.update(chunk);
  }

  passes(signer: X509Certificate, base64Signature: string): boolean {
    return this.#checks.some(({ padding, verifier }) => {
      try {
        return verifier.verify({ key: signer.publicKey, padding }, base64Signature, 'base64');
      } catch {
        // This padding does not go with this kind of key.
        return false;
      }
    });
  }
}
