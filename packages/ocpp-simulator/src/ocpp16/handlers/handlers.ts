import type { Command, Request, Response } from '../messages/types.js';

/** Has a task run once the command at hand is answered. */
export type AfterAnswer = (task: () => void) => void;

/** The handlers of one feature profile. `Parts` is all of a station that they work on. */
export type Handlers<Parts> = {
  [A in Command]?: (
    parts: Parts,
    request: Request<A>,
    afterAnswer: AfterAnswer,
  ) => Response<A> | Promise<Response<A>>;
};

export function verdict(accepted: boolean): { status: 'Accepted' | 'Rejected' } {
  return { status: accepted ? 'Accepted' : 'Rejected' };
}
