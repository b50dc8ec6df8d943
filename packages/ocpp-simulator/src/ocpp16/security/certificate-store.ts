import { createPrivateKey, type X509Certificate } from 'node:crypto';
import type { Values } from '../keys/keys.js';
import type { CertificateHashData, CertificateType } from '../messages/types.js';
import type { TlsOptions } from '../rpc/dial.js';
import {
  createSigningRequest,
  hasBegun,
  hashDataOf,
  isIssuedBy,
  isSound,
  leadsToRoot,
  parseCertificates,
  plainSerial,
} from './certificates.js';

const CSMS_ROOT = 'CentralSystemRootCertificate';
const NO_TLS: TlsOptions = {};

interface Root {
  type: CertificateType;
  certificate: X509Certificate;
  issuer: X509Certificate;
}

interface Identity {
  cert: string;
  key: string;
}

/** What a central system has changed, all as PEM. */
export interface SavedCertificates {
  roots?: { type: CertificateType; certificate: string; issuer: string }[];
  /** The newest first. */
  identities: Identity[];
  requestedKey?: string;
}

/** The roots that a station trusts, and its own certificate and key. */
export class CertificateStore {
  readonly #values: Values;
  #given: TlsOptions;
  #parsedRoots: Root[] | undefined;
  #rootsChanged = false;
  #identities: Identity[] = [];
  #requestedKey: string | undefined;

  constructor(values: Values, given: TlsOptions = NO_TLS) {
    this.#values = values;
    this.#given = given;
  }

  /** What to dial with. A certificate that is not valid yet waits for its time. */
  get tls(): TlsOptions {
    const { cert, key } = this.#currentIdentity() ?? this.#given;
    if (!this.#rootsChanged) return { ca: this.#given.ca, cert, key };
    const ca = this.roots(CSMS_ROOT).map(String);
    return { ca: ca.length > 0 ? ca : undefined, cert, key };
  }

  /** Parsed at first use, which most stations of a fleet never come to. */
  get #roots(): Root[] {
    return (this.#parsedRoots ??= parseCertificates([this.#given.ca ?? []].flat().join('\n')).map(
      (certificate, _, all) => ({
        type: CSMS_ROOT,
        certificate,
        issuer: all.find((each) => isIssuedBy(certificate, each)) ?? certificate,
      }),
    ));
  }

  save(): SavedCertificates {
    const changed = this.#rootsChanged ? this.#roots : undefined;
    const roots = changed?.map(({ type, certificate, issuer }) => ({
      type,
      certificate: String(certificate),
      issuer: String(issuer),
    }));
    return {
      roots,
      identities: this.#identities,
      requestedKey: this.#requestedKey,
    };
  }

  restore({ roots, identities, requestedKey }: SavedCertificates): void {
    this.#identities = identities;
    this.#requestedKey = requestedKey;
    if (!roots) return;
    this.#setRoots(
      roots.map(({ type, certificate, issuer }) => ({
        type,
        certificate: parseCertificates(certificate)[0],
        issuer: parseCertificates(issuer)[0],
      })),
    );
  }

  roots(type: CertificateType): X509Certificate[] {
    return this.#roots.filter((root) => root.type === type).map(({ certificate }) => certificate);
  }

  hashes(type: CertificateType): CertificateHashData[] {
    return this.#roots
      .filter((root) => root.type === type)
      .map(({ certificate, issuer }) => hashDataOf(certificate, issuer, 'SHA256'));
  }

  install(type: CertificateType, pem: string): boolean {
    const [certificate, ...more] = parseCertificates(pem);
    if (!certificate?.ca || more.length > 0 || !isSound(certificate) || !hasBegun(certificate))
      return false;
    const present = this.roots(type);
    if (present.some(({ raw }) => raw.equals(certificate.raw))) return true;
    // With this check a new root must come from the present one, which stays as the only fallback.
    const chained =
      type === CSMS_ROOT && this.#values.AdditionalRootCertificateCheck && present.length > 0;
    const issuers = chained ? present.slice(-1) : [certificate, ...present];
    const issuer = issuers.find((each) => isIssuedBy(certificate, each));
    const kept = this.#roots.filter(
      (root) => !chained || root.type !== type || root.certificate === issuer,
    );
    if (!issuer || kept.length >= this.#values.CertificateStoreMaxLength) return false;
    this.#setRoots([...kept, { type, certificate, issuer }]);
    return true;
  }

  /** `serverChain` is that of the open connection, whose root is in use. */
  delete(
    wanted: CertificateHashData,
    serverChain: readonly X509Certificate[],
  ): 'Accepted' | 'Failed' | 'NotFound' {
    const matches = this.#roots.filter(({ certificate, issuer }) => {
      const hashes = hashDataOf(certificate, issuer, wanted.hashAlgorithm);
      return (
        hashes.issuerNameHash === wanted.issuerNameHash.toLowerCase() &&
        hashes.issuerKeyHash === wanted.issuerKeyHash.toLowerCase() &&
        hashes.serialNumber === plainSerial(wanted.serialNumber)
      );
    });
    if (matches.length === 0) return 'NotFound';
    const needsLastRoot = this.#values.SecurityProfile >= 2 && this.roots(CSMS_ROOT).length === 1;
    const isInUse = ({ type, certificate }: Root): boolean =>
      type === CSMS_ROOT &&
      (needsLastRoot ||
        serverChain.some(
          (each) => each.raw.equals(certificate.raw) || isIssuedBy(each, certificate),
        ));
    if (matches.some(isInUse)) return 'Failed';
    this.#setRoots(this.#roots.filter((root) => !matches.includes(root)));
    return 'Accepted';
  }

  /** Makes a key pair, keeps the private key and gives the request to sign the public one. */
  requestCertificate(serialNumber: string): string {
    const { csr, privateKey } = createSigningRequest(serialNumber, this.#values.CpoName);
    this.#requestedKey = privateKey;
    return csr;
  }

  acceptCertificate(pem: string): boolean {
    const key = this.#requestedKey;
    const chain = parseCertificates(pem);
    if (!key || pem.length > this.#values.CertificateSignedMaxChainSize) return false;
    if (
      !leadsToRoot(chain, this.roots(CSMS_ROOT)) ||
      !chain[0].checkPrivateKey(createPrivateKey(key))
    )
      return false;
    const current = this.#currentIdentity();
    this.#identities = [{ cert: chain.join(''), key }, ...(current ? [current] : [])];
    this.#requestedKey = undefined;
    return true;
  }

  /** Drops the station's own certificate and key. */
  forgetIdentity(): void {
    this.#given = { ca: this.#given.ca };
    this.#identities = [];
  }

  #currentIdentity(): Identity | undefined {
    return this.#identities.find(({ cert }) => hasBegun(parseCertificates(cert)[0]));
  }

  #setRoots(roots: Root[]): void {
    this.#parsedRoots = roots;
    this.#rootsChanged = true;
  }
}
