import type { StoreError } from '../errors.js';
import type { Backing, Editor } from '../fields/editor.js';
import type { Version } from '../file/scan-file.js';

export interface SessionListener {
  onError(error: StoreError): void;
  onSave(): void;
  /** The data was read again, because another process has changed it. */
  onReload(dropped: string[][]): void;
}

/** The time for which a file is open: to its one owner, or to one of any number of readers. */
export interface Session {
  readonly editor: Editor;
  readonly backing: Backing;
  /** The file under the document. A reader of a missing file has none. */
  readonly version: Version | undefined;
  /** JSON that differs from its last reading where another process has changed the data. */
  outsideText(): string;
  save(): Promise<void>;
  close(): Promise<void>;
}
