import type { IncomingMessage } from 'node:http';
import { isFromForeignPage, isLoopbackHost, LOOPBACK, secretMatches } from '@skein/core';
import { OcppError } from '../../errors.js';
import { ApiError } from './api-error.js';

/** Who may use a server that listens on `host`. */
export class Access {
  readonly host: string;
  readonly #secret: string;
  readonly #guardsReads: boolean;

  constructor(host: string = LOOPBACK, secret: string = process.env.API_SECRET ?? '') {
    this.host = host;
    // A header arrives without the spaces around it.
    this.#secret = secret.trim();
    this.#guardsReads = !isLoopbackHost(host);
    if (this.#guardsReads && !this.#secret) {
      const message = `Set API_SECRET to listen on "${host}", which other machines can reach`;
      throw new OcppError('OCPP_SECRET_REQUIRED', message);
    }
    if (/[^ -~]/.test(this.#secret)) {
      const message = 'API_SECRET travels in a header, so it must be printable ASCII';
      throw new OcppError('OCPP_INVALID_OPTION', message);
    }
  }

  checkOrigin(request: IncomingMessage): void {
    if (!isFromForeignPage(request, this.host)) return;
    throw new ApiError(403, 'foreign_origin', 'Origin or Host names another site than this server');
  }

  checkSecret(given: string | undefined, use: 'read' | 'write'): void {
    if (!this.#secret || (use === 'read' && !this.#guardsReads)) return;
    if (secretMatches(given, this.#secret)) return;
    throw new ApiError(401, 'unauthorized', 'Send the header "Authorization: Bearer <API_SECRET>"');
  }
}
