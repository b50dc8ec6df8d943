import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { bearerOf, secretMatches } from '@skein/core';
import type { Charger } from '../../charger/charger.js';
import { ApiError } from '../http/api-error.js';

export const LOGIN_SECONDS = 3600;

const MAX_FAILURES_PER_MINUTE = 10;

/** A station's one login. A new one takes its place. */
export class Login {
  readonly #charger: Charger;
  #current?: { token: string; address: string | undefined; expiresAt: number };
  #failedAt: number[] = [];

  constructor(charger: Charger) {
    this.#charger = charger;
  }

  /** Gives the token. */
  begin({ socket }: IncomingMessage, password: string): string {
    const now = Date.now();
    this.#failedAt = this.#failedAt.filter((time) => time > now - 60_000);
    if (this.#failedAt.length >= MAX_FAILURES_PER_MINUTE) {
      throw new ApiError(429, 'too_many_attempts', 'Too many wrong passwords; wait a minute');
    }
    if (!this.#charger.checkPassword(password)) {
      this.#failedAt.push(now);
      throw new ApiError(401, 'invalid_credentials', 'password is wrong');
    }
    const token = randomBytes(24).toString('base64url');
    this.#current = { token, address: socket.remoteAddress, expiresAt: now + LOGIN_SECONDS * 1000 };
    return token;
  }

  end(): void {
    this.#current = undefined;
  }

  /** Clients of real chargers send no token, so the address that logged in counts as one. */
  check(incoming: IncomingMessage): void {
    const current = this.#current;
    if (current && Date.now() < current.expiresAt) {
      const token = bearerOf(incoming);
      const isSameAddress = incoming.socket.remoteAddress === current.address;
      if (token === undefined ? isSameAddress : secretMatches(token, current.token)) return;
    }
    throw new ApiError(401, 'unauthorized', 'Log in with POST /api/login');
  }
}
