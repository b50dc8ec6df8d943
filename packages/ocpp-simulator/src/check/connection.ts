import { EventEmitter } from 'node:events';
import { onAbort } from '@skein/core';
import type { WebSocket } from 'ws';
import type { Charger } from '../charger/charger.js';
import { CallError } from '../errors.js';
import { commands } from '../ocpp16/messages/schemas.js';
import type { Command, Request, Response } from '../ocpp16/messages/types.js';
import { readAnswer } from '../ocpp16/rpc/answers.js';
import { dial, type Endpoint } from '../ocpp16/rpc/dial.js';
import {
  CALL,
  CALLRESULT,
  nextMessageId,
  parseFrame,
  type RawFrame,
} from '../ocpp16/rpc/frames.js';
import { RpcPeer, SUBPROTOCOL } from '../ocpp16/rpc/peer.js';
import type { RpcHost } from '../ocpp16/rpc/roles.js';
import { fail } from './finding.js';
import type { Patience } from './patience.js';
import { answerSections, type CoreAction } from './sections.js';
import type { Transcript } from './transcript.js';

/** How a call is put on the wire. */
export interface Form {
  /** What a reason calls it. Default: its action. */
  what?: string;
  id?: string;
  indent?: number;
  fragmented?: boolean;
}

/** A CALLRESULT or a CALLERROR, unjudged. */
interface Reply {
  frame: RawFrame;
  text: string;
}

export interface ConnectionParts {
  transcript: Transcript;
  /** Answers the commands. It is not itself connected. */
  station: Charger;
  patience: Patience;
  /** The first command is answered this late, to see whether a second one waits. */
  slowAnswerMs: number;
}

/** A socket on which nothing is sent unless a case says so, and all that comes is audited. */
export class Connection {
  /** What the handshake named. */
  readonly subprotocol: string | undefined;
  /** Set once an answer has not come in time. The socket is then closed. */
  timedOut = false;
  readonly #socket: WebSocket;
  readonly #peer: RpcPeer;
  readonly #patience: Patience;
  /** Emits `close`, `pong`, `boot` when one is asked for, and `answer <id>`. */
  readonly #events = new EventEmitter();
  #awaitsBootTrigger = false;
  #textToFragment: string | undefined;

  private constructor(socket: WebSocket, subprotocol: string | undefined, parts: ConnectionParts) {
    const { transcript } = parts;
    this.subprotocol = subprotocol;
    this.#socket = socket;
    this.#patience = parts.patience;
    this.#peer = new RpcPeer(socket, this.#host(parts), {
      observer: {
        onFrame: (frame) => transcript.addFrame(frame),
        onText: (dir, text) => dir === 'send' && transcript.addText(dir, text),
        onProblem: (problem) => transcript.addProblem(problem),
      },
      onClose: () => this.#events.emit('close'),
    });
    socket.on('pong', () => this.#events.emit('pong', true));
    socket.on('message', (data) => {
      const text = String(data);
      const frame = parseFrame(text);
      if (frame && frame[0] !== CALL) this.#events.emit(`answer ${frame[1]}`, { frame, text });
    });
    const send = socket.send.bind(socket);
    socket.send = (text: string): void => {
      const cut = text === this.#textToFragment ? text.length >> 1 : 0;
      if (cut > 0) send(text.slice(0, cut), { fin: false });
      send(text.slice(cut));
    };
  }

  /** Rejects with the `OcppError` of a failed dial. */
  static open(endpoint: Endpoint, parts: ConnectionParts): Promise<Connection> {
    let subprotocol: string | undefined;
    return new Promise((resolve, onFailure) => {
      dial(endpoint, {
        onUpgrade({ headers }) {
          subprotocol = headers['sec-websocket-protocol'];
          // `ws` would hang up on a wrong choice, and leave nothing else to be checked.
          headers['sec-websocket-protocol'] = endpoint.subprotocols?.[0] ?? SUBPROTOCOL;
        },
        onOpen: (socket) => resolve(new Connection(socket, subprotocol, parts)),
        onFailure,
      });
    });
  }

  get isOpen(): boolean {
    return this.#peer.closure === undefined;
  }

  /** Such as `1008, unknown station`, if the central system has closed the connection. */
  get hangUp(): string | undefined {
    const { closure } = this.#peer;
    if (!closure?.byOtherEnd) return undefined;
    return [closure.code, closure.reason].filter(Boolean).join(', ');
  }

  /** Sends any call, and fails unless some answer comes. */
  async ask(action: string, payload: unknown, form: Form = {}, section?: string): Promise<Reply> {
    const { what = action, id = nextMessageId(), indent, fragmented } = form;
    const text = JSON.stringify([CALL, id, action, payload], null, indent);
    if (fragmented) this.#textToFragment = text;
    this.#peer.sendRaw(text);
    return this.#expect<Reply>(`answer ${id}`, what, section);
  }

  /** Sends a valid call, and fails unless its answer is a result that can be understood. */
  async call<A extends CoreAction>(
    action: A,
    payload: Request<A> | null,
    form: Form = {},
  ): Promise<Response<A>> {
    const section = answerSections[action];
    const { frame, text } = await this.ask(action, payload, form, section);
    const { response, error } = readAnswer(action, frame, text, true);
    if (response) return response as Response<A>;
    if (frame[0] === CALLRESULT) fail(error!.problem!.message, { section });
    const errorCode = error instanceof CallError ? error.errorCode : 'GenericError';
    const code = typeof frame[2] === 'string' ? frame[2].slice(0, 50) : 'with no code';
    fail(`${form.what ?? action} gets the CALLERROR ${code}`, { section, errorCode });
  }

  sendText(text: string): void {
    this.#peer.sendRaw(text);
  }

  async ping(): Promise<void> {
    this.#socket.ping();
    await this.#expect('pong', 'A ping');
  }

  async closesWithin(ms: number): Promise<boolean> {
    await this.#next('close', Math.min(ms, this.#patience.ms));
    return !this.isOpen;
  }

  /** Waits out a Pending boot. Tells whether the central system has asked for the next one. */
  async awaitBootTrigger(ms: number, signal?: AbortSignal): Promise<boolean> {
    this.#awaitsBootTrigger = true;
    const stopListening = onAbort(signal, () => this.#events.emit('boot'));
    const isAsked = !signal?.aborted && (await this.#next('boot', ms));
    stopListening();
    this.#awaitsBootTrigger = false;
    signal?.throwIfAborted();
    return Boolean(isAsked);
  }

  close(): Promise<void> {
    return this.#peer.close();
  }

  #host({ station, slowAnswerMs }: ConnectionParts): RpcHost {
    let commandCount = 0;
    const asksForBoot = (payload: unknown): boolean =>
      this.#awaitsBootTrigger &&
      (payload as Request<'TriggerMessage'>).requestedMessage === 'BootNotification';
    return {
      offers: (action) => commands.includes(action as Command),
      handleCall: (action, payload) =>
        asksForBoot(payload)
          ? { status: 'Accepted' }
          : station.execute(action as Command, payload as Request<Command>),
      onAnswered: ({ payload }) => asksForBoot(payload) && this.#events.emit('boot', true),
      faults: {
        takeAnswerFault: () => (commandCount++ === 0 ? { delayMs: slowAnswerMs } : undefined),
        takeDuplicate: () => false,
      },
    };
  }

  /** Gives `undefined` if the time passes or the socket closes first. */
  #next<Value>(event: string, ms: number): Promise<Value | undefined> {
    return new Promise((resolve) => {
      if (!this.isOpen) return resolve(undefined);
      const end = (value?: Value): void => {
        clearTimeout(timer);
        this.#events.off(event, end).off('close', end);
        resolve(value);
      };
      // After a stall of this process, an answer may be waiting to be read.
      const timer = setTimeout(() => setImmediate(end), ms);
      this.#events.on(event, end).on('close', end);
    });
  }

  /** Fails unless the event comes in time. */
  async #expect<Value>(event: string, what: string, section?: string): Promise<Value> {
    const [sentAt, waitMs] = [performance.now(), this.#patience.ms];
    const value = await this.#next<Value>(event, waitMs);
    if (value) {
      this.#patience.noteAnswer(performance.now() - sentAt);
      return value;
    }
    if (!this.isOpen) {
      fail(`${what} gets no answer: the central system closes the connection (${this.hangUp})`, {
        section,
      });
    }
    // A late answer must not disturb the next case.
    this.timedOut = true;
    this.#peer.terminate();
    this.#patience.noteSilence();
    fail(`${what} gets no answer within ${waitMs} ms`, { section });
  }
}
