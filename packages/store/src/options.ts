import { StoreError } from './errors.js';
import { describe, encode, isPlainObject } from './json/encode.js';
import { warnOfUnknownOptions } from './unknown-options.js';

/** Who wins when an outside edit and an unsaved update are about the same value. */
export type ConflictPolicy = 'refuse' | 'keepFile' | 'keepUpdates';

/** The options of `new StarDDB`. */
export interface StoreOptions {
  /** Seconds between background saves; 0 or `Infinity` for none. The argument wins. Default: 5. */
  saveTime?: number;
  /** Takes no lock, writes nothing, and follows what the owner flushes. Default: `false`. */
  readOnly?: boolean;
  /** Keys that are added on each open where the data lacks them, at any depth. Default: none. */
  defaults?: object;
  /**
   * Looks for changes by other processes, and emits `change` for them. The process then stays alive
   * until `close`. Default: `false`.
   */
  watch?: boolean;
  /** A folder that the file must be in, once `..` and symbolic links are resolved. Default: none. */
  safeRoot?: string;
  /** Seconds after its last use at which a value may leave memory. Default: 60. */
  cacheThreshold?: number;
  /** Whether the initial data replaces an existing file. Default: `false`. */
  overwrite?: boolean;
  /** Spaces for each level in a new or empty file; 0 writes one line. Default: 2. */
  indent?: number;
  /** How deep objects and arrays may nest, up to 2,000. Default: 1,000. */
  maxDepth?: number;
  /** How many updates may wait on one field before `update` throws. Default: 10,000. */
  maxQueueSize?: number;
  /** The size of unsaved changes past which a save starts by itself. Default: 8 MiB. */
  maxJournalBytes?: number;
  /**
   * What to do when an outside edit and an unsaved update are about the same value:
   * report it and change nothing, or let one of the two win. Default: `'refuse'`.
   */
  onConflict?: ConflictPolicy;
}

/** The options of `StarDDB.open`. */
export interface OpenOptions<T extends object = object> extends StoreOptions {
  /** The data for a missing or empty file. Default: none, and the file must exist. */
  initialData?: T | null;
  /** How long to wait for another owner to close the file. Default: 30,000. */
  lockTimeoutMs?: number;
  /** Ends the wait, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

type WithoutDefault = 'safeRoot' | 'defaults';
export type Settings = Required<Omit<StoreOptions, WithoutDefault>> &
  Pick<StoreOptions, WithoutDefault>;

export const DEFAULTS = {
  safeRoot: undefined,
  defaults: undefined,
  readOnly: false,
  watch: false,
  saveTime: 5,
  cacheThreshold: 60,
  overwrite: false,
  indent: 2,
  maxDepth: 1000,
  maxQueueSize: 10_000,
  maxJournalBytes: 8 * 1024 * 1024,
  onConflict: 'refuse',
} satisfies Settings;

/** Deeper values would overflow the stack, in `JSON.stringify` too. */
const DEEPEST = 2000;
const POLICIES: ConflictPolicy[] = ['refuse', 'keepFile', 'keepUpdates'];

export function checkArgument(
  name: string,
  value: unknown,
  isValid: boolean,
  expected: string,
): asserts isValid {
  if (isValid) return;
  const given = ['string', 'boolean'].includes(typeof value)
    ? JSON.stringify(value)
    : describe(value);
  throw new StoreError('STORE_INVALID_ARGUMENT', `${name} must be ${expected}, not ${given}`);
}

export function checkCount(name: string, value: number, min = 1, max = Infinity): void {
  const isValid = (Number.isInteger(value) || value === Infinity) && value >= min && value <= max;
  const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  checkArgument(name, value, isValid, `an integer ${range}`);
}

export function checkOptions(owner: string, options: unknown, known: string[]): void {
  const isValid = typeof options === 'object' && options !== null && !Array.isArray(options);
  checkArgument('The options', options, isValid, 'an object');
  warnOfUnknownOptions(owner, options as object, known);
}

export function resolveSettings(saveTime: number | undefined, options: StoreOptions): Settings {
  checkOptions('StarDDB', options, Object.keys(DEFAULTS));
  const given = [...Object.entries(options), ['saveTime', saveTime]].filter(
    ([, value]) => value != null,
  );
  const settings: Settings = { ...DEFAULTS, ...Object.fromEntries(given) };
  for (const name of ['saveTime', 'cacheThreshold'] as const) {
    const seconds = settings[name];
    checkArgument(name, seconds, typeof seconds === 'number' && seconds >= 0, 'seconds, from 0 up');
  }
  checkCount('indent', settings.indent, 0, 10);
  checkCount('maxDepth', settings.maxDepth, 1, DEEPEST);
  checkCount('maxQueueSize', settings.maxQueueSize);
  checkCount('maxJournalBytes', settings.maxJournalBytes);
  const { safeRoot, defaults, onConflict } = settings;
  const isFolder = safeRoot === undefined || (typeof safeRoot === 'string' && safeRoot !== '');
  checkArgument('safeRoot', safeRoot, isFolder, 'the path of a folder');
  for (const name of ['overwrite', 'readOnly', 'watch'] as const) {
    checkArgument(name, settings[name], typeof settings[name] === 'boolean', 'true or false');
  }
  checkArgument(
    'overwrite',
    true,
    !(settings.overwrite && settings.readOnly),
    'false with readOnly',
  );
  checkArgument(
    'defaults',
    defaults,
    defaults === undefined || isPlainObject(defaults),
    'a plain object',
  );
  if (defaults) settings.defaults = JSON.parse(encode(defaults, [], settings.maxDepth)) as object;
  checkArgument('onConflict', onConflict, POLICIES.includes(onConflict), POLICIES.join(', or '));
  return settings;
}
