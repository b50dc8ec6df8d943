/** How the waits between tries grow. */
export interface BackoffOptions {
  /** The first wait. Default: 500. */
  initialMs?: number;
  /** No wait is longer. Default: 30,000. */
  maxMs?: number;
  /** How much each wait grows. Default: 2. */
  factor?: number;
  /** The share by which a wait may be shorter or longer. Default: 0.25. */
  jitter?: number;
  /** A source of numbers from 0 to 1. Default: `Math.random`. */
  random?: () => number;
}

/**
 * The wait before retry number `attempt`, counted from 0.
 *
 * @example
 * await sleep(backoffMs(attempt, { initialMs: 1000 }), signal);
 */
export function backoffMs(attempt: number, options: BackoffOptions = {}): number {
  const { initialMs = 500, maxMs = 30_000, factor = 2, jitter = 0.25 } = options;
  if (initialMs === 0) return 0;
  const centre = Math.min(initialMs * factor ** attempt, maxMs);
  // The range is cut, not the draw, so that clients at the ceiling stay spread out.
  const shortest = centre * (1 - jitter);
  const longest = Math.min(centre * (1 + jitter), maxMs);
  return Math.round(shortest + (longest - shortest) * (options.random ?? Math.random)());
}
