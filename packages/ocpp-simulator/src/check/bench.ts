import { once } from 'node:events';
import { codeOf, messageOf, sleep } from '@skein/core';
import type { Charger } from '../charger/charger.js';
import { OcppError } from '../errors.js';
import type { Command, Request } from '../ocpp16/messages/types.js';
import { CALL } from '../ocpp16/rpc/frames.js';
import type { CallReport } from '../ocpp16/rpc/roles.js';
import { MAX_PENDING_MS, REDIAL_PAUSE_MS, RETRY_MS } from './dialler.js';
import { fail, Finding, skip } from './finding.js';
import type { Trigger } from './options.js';
import type { Probe } from './probe.js';
import type { CheckFrame } from './report.js';
import { answerSections, type CoreAction } from './sections.js';
import { createStation } from './station.js';

const MAX_DIALS = 5;

/** Tags and keys may come in another letter case. */
const isSame = (one: unknown, other: unknown): boolean =>
  JSON.stringify(one)?.toLowerCase() === JSON.stringify(other)?.toLowerCase();

/** A whole simulated station that carries commands out, and the user's way to have them sent. */
export class Bench {
  readonly charger: Charger;
  readonly #probe: Probe;
  readonly #trigger: Trigger;
  /** Aborted, with a `Finding`, by the first thing that goes wrong. */
  readonly #trouble = new AbortController();
  readonly #awaited = new Set<string | undefined>();
  #isReady = false;

  constructor(probe: Probe, trigger: Trigger) {
    const { transcript } = probe;
    this.#probe = probe;
    this.#trigger = trigger;
    this.charger = createStation(probe.options)
      .on('frame', ({ ts, evseId, ...frame }) => transcript.addFrame(frame))
      .on('call', (report) => this.#judge(report))
      .on('boot', ({ status }) => status === 'Rejected' && this.#giveUpIfOffline())
      .on('problem', (problem) => {
        transcript.addProblem(problem);
        if (problem.kind !== 'invalid-command' || !this.#awaited.has(problem.action)) return;
        this.#object(problem.message, { evidence: transcript.problems.at(-1)?.evidence });
      })
      .on('connection', (state) => {
        if (!this.#isReady || state !== 'Reconnecting' || this.#awaited.has('Reset')) return;
        this.#object('The central system closes the connection');
      });
    this.charger.onCommand('Reset', () =>
      this.#awaited.has('Reset') ? undefined : { status: 'Rejected' },
    );
  }

  async connect(): Promise<void> {
    await this.#inTime(async (signal) => {
      // The central system may still count the last connection as open.
      for (let dials = 1; ; dials++) {
        try {
          return await this.charger.connect({ signal });
        } catch (error) {
          if (dials === MAX_DIALS || codeOf(error) !== 'OCPP_CONNECT_REFUSED') throw error;
        }
        await sleep(RETRY_MS, signal);
      }
    });
    await this.#settle();
    this.#isReady = true;
  }

  /**
   * Has the central system send a command, and waits until the station has dealt with it. Gives the
   * payload as it came, which must agree with `asked` in the `fixed` fields.
   */
  async command<A extends Command>(
    action: A,
    asked: Request<A>,
    fixed = Object.keys(asked) as (keyof Request<A>)[],
  ): Promise<Request<A>> {
    if (action === 'RemoteStartTransaction')
      this.#probe.needs('StartTransaction', 'StopTransaction');
    const { callTimeoutMs: timeoutMs, evseId } = this.#probe.options;
    const { signal } = this.#trouble;
    this.#awaited.add(action);
    const matches = (payload: Request<A>): boolean =>
      fixed.every((name) => isSame(payload[name], asked[name]));
    const arrival = this.charger.waitFor(action, matches, { timeoutMs, signal }).catch((error) => {
      signal.throwIfAborted();
      fail(`The trigger asked for ${action} ${JSON.stringify(asked)}. ${messageOf(error)}`, {
        evidence: [],
      });
    });
    const triggering = (async () => this.#trigger(action, structuredClone(asked), evseId))().then(
      (outcome) => (outcome === false ? skip(`The trigger does not offer ${action}`) : arrival),
      (error) => {
        const reason = `The trigger failed for ${action}: ${messageOf(error)}`;
        // To turn a command down while another is under way is one way to keep to one at a time.
        if (this.#awaited.size > 1) skip(reason);
        fail(`${reason}; it is to give false for a command that is not offered`, { evidence: [] });
      },
    );
    const payload = await Promise.race([arrival, triggering]);
    if (action === 'Reset') await this.#awaitReboot();
    this.#awaited.delete(action);
    await this.#settle();
    return payload;
  }

  /** Starts a transaction, and gives its id. */
  async charge(idTag: string): Promise<number> {
    this.#probe.needs('Authorize', 'StartTransaction', 'StopTransaction');
    await this.charger.localStart(1, idTag);
    await this.#settle();
    const { transaction } = this.charger.snapshot().connectors[0];
    return transaction?.transactionId ?? skip('Needs a start that is accepted');
  }

  #object(reason: string, grounds?: Finding['grounds']): void {
    this.#trouble.abort(new Finding('fail', reason, grounds));
  }

  /** A central system is free not to accept a boot, and other cases judge how it answers one. */
  #giveUpIfOffline(): void {
    const { connected, offlineReason } = this.charger.snapshot();
    if (connected) return;
    this.#trouble.abort(new Finding('skip', `The station stays offline: ${offlineReason}`));
  }

  #judge({ action, outcome, problem }: CallReport): void {
    if (action === 'BootNotification' && outcome === 'invalid') this.#giveUpIfOffline();
    // Other cases judge what a station sends as it comes online, and the schemas of answers.
    if (outcome !== 'timeout' && (outcome !== 'error' || !this.#isReady)) return;
    this.#object(problem?.message ?? `${action} gets no answer in time`, {
      section: answerSections[action as CoreAction],
      evidence: this.#probe.transcript.latest((frame) => frame.action === action),
    });
  }

  /** The line carries one call at a time, so an answered heartbeat shows that the rest is done. */
  async #settle(): Promise<void> {
    await this.#inTime(async (signal) => {
      do await this.charger.call('Heartbeat', {});
      while (this.charger.snapshot().queuedMessages > 0 && !signal.aborted);
    });
  }

  #awaitReboot(): Promise<void> {
    return this.#inTime(async (signal) => {
      while (this.charger.snapshot().boots < 2 || !this.charger.isConnected()) {
        await once(this.charger, 'connection', { signal });
      }
    });
  }

  /** Runs a step until something goes wrong, or until even a Pending boot would be over. */
  async #inTime(step: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const { signal } = this.#trouble;
    const timer = setTimeout(() => this.#giveUpIfOffline(), MAX_PENDING_MS);
    try {
      await step(signal);
    } catch (error) {
      if (!signal.aborted && !(error instanceof OcppError)) throw error;
      this.#object(messageOf(error));
    } finally {
      clearTimeout(timer);
    }
    signal.throwIfAborted();
  }
}

/** Runs a case on a station of its own, in place of the probe's connection. */
export async function withBench(
  probe: Probe,
  run: (bench: Bench) => Promise<unknown>,
): Promise<void> {
  const trigger =
    probe.options.trigger ?? skip('Needs --trigger, to make the central system send a command');
  if (probe.whyNoBench) skip(probe.whyNoBench);
  probe.needs('BootNotification', 'StatusNotification', 'Heartbeat');
  await probe.disconnect();
  const bench = new Bench(probe, trigger);
  try {
    await bench.connect().catch((error) => {
      skip((probe.whyNoBench = `Needs a station that comes online: ${messageOf(error)}`));
    });
    await run(bench);
  } catch (thrown) {
    if (thrown instanceof Finding) thrown.grounds.evidence ??= lastCommand(probe);
    throw thrown;
  } finally {
    await bench.charger.shutdown();
    await sleep(REDIAL_PAUSE_MS);
  }
}

function lastCommand({ transcript }: Probe): CheckFrame[] {
  const frames = transcript.framesOfCase;
  const command = frames.findLast(({ dir, msgType }) => dir === 'recv' && msgType === CALL);
  return frames.filter(({ msgId }) => command && msgId === command.msgId);
}
