import { backoffMs, codeOf, type HttpError, isRetryableStatus, sleep } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { abandonReturn, type Redirect, redirectOf } from './cookie-gate.js';
import { badStatus, isNetworkFailure, isRefusal, isSuccess, isUnreachable } from './failures.js';
import { type FetchResponse, httpFetcher } from './fetcher.js';
import { type Failure, type HealthContext, HostHealth, type HostNote } from './host-health.js';
import type { Exchange, Resource, Sender } from './sender.js';
import { isRepeatable } from './stored-request.js';
import {
  closesLoop,
  followRedirect,
  isRedirect,
  linkOf,
  newTrail,
  redirectLoop,
  type Trail,
  untried,
} from './trail.js';

/** What came of one request: the final response, or the request to make next. */
export type Attempt =
  | { kind: 'response'; response: FetchResponse }
  | { kind: 'retry'; trail: Trail }
  | ({ kind: 'redirect' } & Redirect);

export interface AttemptOptions {
  readonly resource: Resource;
  readonly signal: AbortSignal;
  /** Its failure is no sign of the host's health, and is not waited out. */
  readonly isOptional?: boolean;
  /** The page with the link. */
  readonly foundOn?: string;
  /** Stores the trail of a request that must not be repeated, as `sent` or not. */
  save?(trail: Trail): Promise<void>;
}

type Answer = Exchange & { startedAt: number; error?: undefined };
/** A late request had left before its host was paused, and so its failure costs no try. */
type FailedReply = Failure & { response?: FetchResponse; isLate?: boolean };
type Reply = Answer | FailedReply;

/** A response of which only the status and headers are wanted. */
export const headOnly: Resource = {
  fetcher: httpFetcher(),
  maxBodyBytes: 0,
  truncate: true,
  accept: () => false,
};

/** Makes one attempt after another, through redirects and retries. */
export async function finalResponse(
  first: Trail,
  attempt: (trail: Trail) => Promise<Attempt>,
): Promise<FetchResponse> {
  for (let trail = first; ;) {
    const next = await attempt(trail);
    if (next.kind === 'response') return next.response;
    trail = next.trail;
    if (closesLoop(trail)) throw redirectLoop(linkOf(trail));
  }
}

function maybeSent({ address: url, request }: Trail, cause?: Error): CrawlerError {
  const what = cause ? `failed after it had left (${cause.message})` : 'was cut off by a stop';
  const message = `The ${request?.method ?? 'GET'} to ${url} ${what}, and is not sent again without idempotent: true`;
  return new CrawlerError('CRAWL_MAYBE_SENT', message, { url, cause });
}

/** Has the trail stored as sent for as long as its request may have left. */
async function markedAsSent(
  trail: Trail,
  { save, signal }: AttemptOptions,
  send: () => Promise<Reply>,
): Promise<Reply> {
  await save?.({ ...trail, sent: true });
  let isUnsent = signal.aborted;
  const note = (error: unknown): boolean => (isUnsent ||= (error as HttpError)?.unsent === true);
  try {
    const reply = await send();
    note(reply.error);
    return reply;
  } catch (error) {
    note(error);
    throw error;
  } finally {
    if (isUnsent) await save?.(trail);
  }
}

/** Makes paced requests, and decides what follows each. It knows no robots.txt. */
export class Requester {
  readonly #sender: Sender;
  readonly #context: HealthContext;
  readonly #origins = new Map<string, HostHealth>();

  constructor(sender: Sender, context: HealthContext) {
    this.#sender = sender;
    this.#context = context;
    context.notes.watch('host ', (origin, note) => this.healthOf(origin).restore(note as HostNote));
  }

  healthOf(origin: string): HostHealth {
    let health = this.#origins.get(origin);
    if (!health) this.#origins.set(origin, (health = new HostHealth(origin, this.#context)));
    return health;
  }

  /** Makes at most one request. Before a page's last try, that is a probe of its host. */
  async attempt(url: URL, trail: Trail, options: AttemptOptions): Promise<Attempt> {
    if (trail.sent) throw maybeSent(trail);
    const health = this.healthOf(url.origin);
    health.throwIfDown(url.href);
    const { failures, hostWorks } = trail;
    const isLastTry = failures > 0 && failures >= this.#context.settings.retries;
    const isInDoubt = isLastTry && !hostWorks && !options.isOptional;
    const probe = isInDoubt ? health.probeAddress(options.foundOn) : undefined;
    if (probe) return this.#probe(new URL(probe), trail, health, options);

    const ask = (): Promise<Reply> => this.#ask(url, trail, health, options);
    const reply = await this.#context.pace.run(url.host, ask, options.signal);
    if (!reply.error) return this.#afterAnswer(trail, reply, options.resource);
    const next = await this.#retry(trail, reply, health, options);
    if (next) return { kind: 'retry', trail: next };
    if (reply.response) return { kind: 'response', response: reply.response };
    throw reply.error;
  }

  /** It runs in the host's turn, so that a pause holds before the next request can start. */
  async #ask(url: URL, trail: Trail, health: HostHealth, options: AttemptOptions): Promise<Reply> {
    const { request } = trail;
    const send = (): Promise<Reply> => this.#send(url, trail, options);
    const reply = await (isRepeatable(request) ? send() : markedAsSent(trail, options, send));
    if (reply.error) return { ...reply, isLate: health.failed(reply) };
    const isPage = isSuccess(reply.response) && !options.isOptional && !request?.method;
    health.answered(reply.startedAt, isPage ? url.href : undefined);
    return reply;
  }

  async #send(url: URL, trail: Trail, { resource, signal }: AttemptOptions): Promise<Reply> {
    const startedAt = performance.now();
    try {
      const { response, cookies } = await this.#sender.send(url, trail.request, resource, signal);
      if (!isRetryableStatus(response.status)) return { response, cookies, startedAt };
      return { response, startedAt, error: badStatus(response) };
    } catch (error) {
      if (signal.aborted || !isNetworkFailure(error)) throw error;
      return { error, startedAt };
    }
  }

  /** It is fetched as the page is: a host may fail after its headers, or serve one fetcher alone. */
  async #probe(
    url: URL,
    trail: Trail,
    health: HostHealth,
    options: AttemptOptions,
  ): Promise<Attempt> {
    const { signal } = options;
    const ask = async (): Promise<boolean> => {
      const reply = await this.#send(url, newTrail(url.href), options);
      if (!reply.error) return health.probeAnswered(reply.startedAt);
      health.probeFailed(url.href, reply);
      return false;
    };
    const hostWorks = await this.#context.pace.run(url.host, ask, signal).catch(() => {
      signal.throwIfAborted();
      // An answer that cannot be read is no fault of the page, and no outage either.
      return true;
    });
    return { kind: 'retry', trail: hostWorks ? { ...trail, hostWorks } : untried(trail) };
  }

  #afterAnswer(trail: Trail, { response, cookies }: Answer, resource: Resource): Attempt {
    if (!isRedirect(response)) {
      const onward = isSuccess(response) ? undefined : abandonReturn(trail);
      if (!onward) return { kind: 'response', response };
      return { kind: 'redirect', trail: onward, isPermanent: false };
    }
    const followed = followRedirect(trail, response, resource.fetcher.followsHashRoutes);
    const of = (url: string): string => this.#sender.cookies.of(url);
    return { kind: 'redirect', ...redirectOf(followed, response, { sent: cookies, of }) };
  }

  /** Waits for the next try and gives its trail, or gives `undefined` if there is none. */
  async #retry(
    trail: Trail,
    { error, response, isLate }: FailedReply,
    health: HostHealth,
    { signal, isOptional }: AttemptOptions,
  ): Promise<Trail | undefined> {
    const { retries, retryDelayMs: initialMs } = this.#context.settings;
    const { unsent, retryable, cause } = error as HttpError;
    if (!isRepeatable(trail.request) && !unsent) {
      if (response) return undefined;
      throw maybeSent(trail, error);
    }
    if (retries === 0) return undefined;
    const isHostsFault = health.isInOutage && !isOptional;
    if (isLate) return trail;
    if (isHostsFault && trail.failures >= retries) return untried(trail);
    // A host that never answered gets another try only where the failure was quick.
    const isQuick = response !== undefined || retryable || codeOf(cause) === 'ECONNREFUSED';
    if (trail.failures >= retries || !(health.hasAnswered || isQuick)) {
      health.pageFailed();
      if (!health.hasAnswered && !isOptional && isUnreachable(error)) health.giveUp(error);
      return undefined;
    }
    const isPaused = health.isInOutage || (response !== undefined && isRefusal(response));
    if (!isPaused) await sleep(backoffMs(trail.failures, { initialMs }), signal);
    return { ...trail, failures: trail.failures + 1 };
  }
}
