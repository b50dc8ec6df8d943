import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, needs, tempFolder } from '@skein/testing';

export const openssl = needs('OpenSSL', findOnPath('openssl'));

const P256 = 'ec -pkeyopt ec_paramgen_curve:prime256v1';

/** A certificate authority of OpenSSL's making, which lasts as long as the test. */
export function authority(name = 'Root', keyType = P256) {
  const cwd = tempFolder();
  const run = (command, input) =>
    execFileSync(openssl, command.split(' '), { cwd, input, encoding: 'utf8', stdio: 'pipe' });
  const read = (file) => readFileSync(join(cwd, file), 'utf8');
  run(`req -x509 -newkey ${keyType} -nodes -keyout ca.key -out ca.pem -days 2 -subj /CN=${name}`);

  function sign(csr, extension = 'basicConstraints=CA:FALSE') {
    writeFileSync(join(cwd, 'extensions'), extension);
    return run(
      'x509 -req -CA ca.pem -CAkey ca.key -CAcreateserial -days 1 -extfile extensions',
      csr,
    );
  }

  function issue(commonName, { extension = 'subjectAltName=IP:127.0.0.1', type = P256 } = {}) {
    const csr = run(`req -new -newkey ${type} -nodes -keyout leaf.key -subj /CN=${commonName}`);
    return { cert: sign(csr, extension), key: read('leaf.key') };
  }

  /** The root's identity as OpenSSL puts it in an OCSP request. */
  function hashData() {
    const text = run('ocsp -sha256 -issuer ca.pem -cert ca.pem -req_text').replaceAll('\\\n', '');
    const field = (label) => new RegExp(`${label}: (\\w+)`).exec(text)[1].toLowerCase();
    return {
      hashAlgorithm: 'SHA256',
      issuerNameHash: field('Issuer Name Hash'),
      issuerKeyHash: field('Issuer Key Hash'),
      serialNumber: field('Serial Number').replace(/^0+/, ''),
    };
  }

  return { ca: read('ca.pem'), sign, issue, hashData };
}
