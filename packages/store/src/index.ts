export type { Operation } from './document/update-queue.js';
export { isStoreError, StoreError, type StoreErrorCode, type StoreErrorOptions } from './errors.js';
export { StarDDBField, type Operand } from './fields/field.js';
export type { Hook, Untyped, UntypedHook } from './fields/hook.js';
export type { JsonValue } from './json/encode.js';
export type { ConflictPolicy, StoreOptions } from './options.js';
export { StarDDB, type KeyPath, type StoreEvents } from './store.js';
