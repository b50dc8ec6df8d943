import type { Socket } from 'node:net';
import type { Dispatcher } from 'undici';
import type { Route } from './routes.js';

const MAX_IDLE_POOLS = 128;
/** How long a proxy that could not be reached is left out. */
const REST_MS = 30_000;

/** The keep-alive connections to one origin by one route. */
export interface Pool {
  readonly key: string;
  readonly route: Route;
  readonly dispatcher: Dispatcher;
  readonly sockets: Set<Socket>;
  users: number;
}

/** Hands out pools, taking the routes in turn. Of the unused pools, only the latest stay open. */
export class Pools {
  readonly #routes: readonly Route[];
  readonly #current = new Map<string, Pool>();
  readonly #open = new Set<Pool>();
  readonly #idle = new Set<Pool>();
  readonly #restsUntil = new Map<Route, number>();
  #turn = 0;

  constructor(routes: readonly Route[]) {
    this.#routes = routes;
  }

  acquire(origin: string): Pool {
    const turn = this.#nextTurn();
    const key = `${turn} ${origin}`;
    let pool = this.#current.get(key);
    if (!pool) {
      const sockets = new Set<Socket>();
      const route = this.#routes[turn];
      pool = { key, route, dispatcher: route(origin, sockets), sockets, users: 0 };
      this.#current.set(key, pool);
      this.#open.add(pool);
    }
    this.#idle.delete(pool);
    pool.users++;
    return pool;
  }

  /** Leaves the pool's route out for a while, and tells whether another is left to try. */
  rest({ route }: Pool): boolean {
    this.#restsUntil.set(route, performance.now() + REST_MS);
    return this.#routes.some((other) => !this.#isResting(other));
  }

  /** Has the pool close with its last user, which ends a connection that nobody waits for. */
  retire(pool: Pool): void {
    if (this.#current.get(pool.key) === pool) this.#current.delete(pool.key);
  }

  release(pool: Pool): void {
    if (--pool.users > 0) return;
    if (this.#current.get(pool.key) !== pool) return void this.#destroy(pool);
    this.#idle.add(pool);
    if (this.#idle.size <= MAX_IDLE_POOLS) return;
    const [oldest] = this.#idle;
    void this.#destroy(oldest);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#open].map((pool) => this.#destroy(pool)));
  }

  #isResting(route: Route): boolean {
    return performance.now() < (this.#restsUntil.get(route) ?? 0);
  }

  /** The next route that does not rest. If all do, they all take their turns. */
  #nextTurn(): number {
    const { length } = this.#routes;
    let passed = 0;
    while (passed < length && this.#isResting(this.#routes[(this.#turn + passed) % length]))
      passed++;
    const turn = (this.#turn + passed) % length;
    this.#turn = turn + 1;
    return turn;
  }

  async #destroy(pool: Pool): Promise<void> {
    this.retire(pool);
    this.#idle.delete(pool);
    this.#open.delete(pool);
    const destroyed = pool.dispatcher.destroy();
    for (const socket of pool.sockets) socket.destroy();
    await destroyed;
  }
}
