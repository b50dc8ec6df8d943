import { closeSync, fstatSync, openSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Follows what a disk has promised to keep of a folder: a file's bytes as of its last sync, and
 * the folder's names as of the folder's last sync.
 */
export class PowerLoss {
  #folder;
  #syncedNames;
  #syncedBytes = new Map();
  /** Files are held open, so that no inode number is used twice. */
  #held = new Map();

  constructor(folder) {
    this.#folder = folder;
    this.#syncedNames = this.#names();
    for (const [name, id] of this.#syncedNames) {
      this.#syncedBytes.set(id, readFileSync(join(folder, name)));
    }
  }

  /** To be called as a sync starts. Gives what to call when it has succeeded. */
  syncing(fd) {
    const stats = fstatSync(fd, { bigint: true });
    const names = this.#names();
    if (stats.isDirectory()) return () => (this.#syncedNames = names);
    const [name, id] = names.find(([, id]) => id === stats.ino);
    const bytes = readFileSync(join(this.#folder, name));
    return () => this.#syncedBytes.set(id, bytes);
  }

  /** What could be left now, as lists of names and bytes: each name may be synced or current. */
  outcomes() {
    const synced = new Map(this.#syncedNames);
    const current = new Map(this.#names());
    let outcomes = [[]];
    for (const name of new Set([...synced.keys(), ...current.keys()])) {
      const choices = [...new Set([synced.get(name), current.get(name)])].map((id) =>
        id ? [[name, this.#syncedBytes.get(id) ?? Buffer.alloc(0)]] : [],
      );
      outcomes = outcomes.flatMap((files) => choices.map((choice) => [...files, ...choice]));
    }
    return outcomes;
  }

  close() {
    for (const fd of this.#held.values()) closeSync(fd);
  }

  #names() {
    return readdirSync(this.#folder).flatMap((name) => {
      const path = join(this.#folder, name);
      const stats = statSync(path, { bigint: true });
      if (!stats.isFile()) return [];
      if (!this.#held.has(stats.ino)) this.#held.set(stats.ino, openSync(path, 'r'));
      return [[name, stats.ino]];
    });
  }
}
