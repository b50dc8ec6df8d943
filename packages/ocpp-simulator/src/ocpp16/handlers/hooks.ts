// How a user's test takes part in commands: `onCommand` and `waitFor`.

import { isRecord, onAbort, warnOfUnknownOptions } from '@skein/core';
import { check } from '../../checks.js';
import { systemClock } from '../../clock.js';
import { OcppError } from '../../errors.js';
import { commands } from '../messages/schemas.js';
import type { Action, Command, Request, Response } from '../messages/types.js';
import { findViolation } from '../messages/validate.js';
import { sampleOf } from '../rpc/masking.js';
import type { AnsweredCall } from '../rpc/roles.js';

/**
 * Answers a command in the station's place. `proceed` carries it out as the station would, with
 * this request or another, and gives the station's answer. Giving nothing leaves the answer to the
 * station, and throwing a `CallError` sends it.
 */
export type CommandHandler<A extends Command> = (
  request: Request<A>,
  proceed: (request?: Request<A>) => Response<A> | Promise<Response<A>>,
) => Response<A> | void | Promise<Response<A> | void>;

type Pattern<Value> = Value extends object ? { [Key in keyof Value]?: Pattern<Value[Key]> } : Value;

/** Fields that a command's payload must have, at any depth, or a test of the payload. */
export type CommandMatch<A extends Command> =
  Pattern<Request<A>> | ((request: Request<A>) => boolean);

/** The options of `waitFor`. */
export interface WaitOptions {
  /** In real time. Default: 5,000. */
  timeoutMs?: number;
  /** Ends the wait with its reason. */
  signal?: AbortSignal;
}

interface Waiter {
  hear(call: AnsweredCall): void;
  fail(error: unknown): void;
}

const MAX_LISTED = 10;
const MAX_SHOWN_LENGTH = 200;

function fits(pattern: unknown, value: unknown): boolean {
  if (typeof pattern !== 'object' || pattern === null) return pattern === value;
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(pattern) && pattern.length !== (value as unknown[]).length) return false;
  return Object.entries(pattern).every(([name, part]) =>
    fits(part, (value as Record<string, unknown>)[name]),
  );
}

function describe({ action, payload, error }: AnsweredCall): string {
  const text = sampleOf(JSON.stringify(payload));
  const shown = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
  return `${action} ${shown}${error ? `, refused with ${error.message}` : ''}`;
}

/** The handlers and waits that a user has set on one station. */
export class CommandHooks {
  /** The last of each action is the one that counts. */
  readonly #handlers: { action: Command; handler: unknown }[] = [];
  readonly #waiters = new Set<Waiter>();

  /** Gives a function that removes the handler again. */
  add<A extends Command>(action: A, handler: CommandHandler<A>): () => void {
    check.oneOf('action', action, commands);
    const entry = { action, handler: check.callback('handler', handler) };
    this.#handlers.push(entry);
    return () => {
      const index = this.#handlers.indexOf(entry);
      if (index >= 0) this.#handlers.splice(index, 1);
    };
  }

  handlerOf(action: Action): CommandHandler<Command> | undefined {
    return this.#handlers.findLast((each) => each.action === action)?.handler as
      CommandHandler<Command> | undefined;
  }

  waitFor<A extends Command>(
    action: A,
    match: CommandMatch<A> | undefined,
    options: WaitOptions,
  ): Promise<Request<A>> {
    const { timeoutMs = 5000, signal } = options;
    check.oneOf('action', action, commands);
    if (match != null && typeof match !== 'function') check.record('match', match);
    check.ms('timeoutMs', timeoutMs);
    warnOfUnknownOptions('waitFor', options, ['timeoutMs', 'signal']);
    signal?.throwIfAborted();
    const accepts = (payload: Request<A>): boolean =>
      typeof match === 'function' ? match(payload) : fits(match ?? {}, payload);
    const others: string[] = [];
    let otherCount = 0;

    const timedOut = (): OcppError => {
      const wanted = isRecord(match)
        ? ` with ${sampleOf(JSON.stringify(match))}`
        : match
          ? ' that matches'
          : '';
      if (otherCount > others.length) others.push(`and ${otherCount - others.length} more`);
      const instead =
        otherCount === 0
          ? 'No other command came either.'
          : ['These came instead:', ...others].join('\n  ');
      return new OcppError(
        'OCPP_TIMEOUT',
        `No ${action}${wanted} came within the timeout of ${timeoutMs} ms. ${instead}`,
      );
    };

    return new Promise((resolve, reject) => {
      const end = (): void => {
        timer.cancel();
        stopListening?.();
        this.#waiters.delete(waiter);
      };
      const waiter: Waiter = {
        hear(call) {
          const payload = call.payload as Request<A>;
          const isValid = call.action === action && !findViolation(action, 'request', payload);
          if (isValid && accepts(payload)) {
            end();
            resolve(structuredClone(payload));
          } else if (++otherCount <= MAX_LISTED) others.push(describe(call));
        },
        fail(error) {
          end();
          reject(error);
        },
      };
      const timer = systemClock.setTimer(() => waiter.fail(timedOut()), timeoutMs);
      const stopListening = signal && onAbort(signal, () => waiter.fail(signal.reason));
      this.#waiters.add(waiter);
    });
  }

  onAnswered(call: AnsweredCall): void {
    for (const waiter of [...this.#waiters]) {
      try {
        waiter.hear(call);
      } catch (error) {
        waiter.fail(error);
      }
    }
  }

  endWaits(reason: unknown): void {
    for (const waiter of this.#waiters) waiter.fail(reason);
  }
}
