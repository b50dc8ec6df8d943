import { sleep } from '@skein/core';
import type { Member } from './member.js';

const POLL_MS = 25;

/**
 * Ends the stations' sessions `gapMs` apart, so that the end of a run is no storm, or faster where
 * that would take more than half of `timeoutMs`. Then waits until all is delivered or time is up.
 */
export async function drain(
  members: readonly Member[],
  timeoutMs: number,
  gapMs: number,
): Promise<void> {
  const start = performance.now();
  let stopping = 0;
  for (const member of members) member.halt();

  /** Says whether the station has nothing left to do. */
  function endSessions({ charger, isBusy }: Member): boolean {
    const { connectors, connection, queuedMessages } = charger.snapshot();
    const running = connectors.filter(({ transaction }) => transaction);
    for (const { connectorId } of running) {
      stopping++;
      void Promise.allSettled([charger.stopConnector(connectorId)]).then(() => stopping--);
    }
    // One that was told to stay offline will deliver nothing, however long it is given.
    const isDelivering = queuedMessages > 0 && connection !== 'Disconnected';
    return running.length === 0 && !isDelivering && !isBusy;
  }

  const charging = members.filter(({ charger }) =>
    charger.snapshot().connectors.some(({ transaction }) => transaction),
  );
  const stepMs = Math.min(gapMs, timeoutMs / 2 / charging.length);
  for (const [position, member] of charging.entries()) {
    const earlyMs = start + position * stepMs - performance.now();
    if (earlyMs > 0) await sleep(earlyMs);
    endSessions(member);
  }

  // A tag that was being authorized can still start a session.
  let waiting = members.filter((member) => !endSessions(member));
  while (waiting.length + stopping > 0 && performance.now() < start + timeoutMs) {
    await sleep(POLL_MS);
    waiting = waiting.filter((member) => !endSessions(member));
  }
}
