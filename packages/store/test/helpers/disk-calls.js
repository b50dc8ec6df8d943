import fs from 'node:fs';

const CALLS = [
  'open',
  'write',
  'ftruncate',
  'fsync',
  'fdatasync',
  'rename',
  'unlink',
  'mkdir',
  'rmdir',
];

/**
 * Calls `before(name, args)` ahead of every `node:fs` call that can change the disk. What it throws
 * becomes that call's error, and a function that it returns is called once the call has succeeded.
 * Gives the function that ends this.
 */
export function watchDiskCalls(before) {
  const originals = {};
  let isInside = false;
  const unwatched = (run) => {
    isInside = true;
    try {
      return run();
    } finally {
      isInside = false;
    }
  };
  const ask = (name, args) => {
    if (isInside || (name === 'open' && args[1] === 'r')) return undefined;
    return unwatched(() => before(name, args));
  };
  for (const name of CALLS) {
    const sync = (originals[`${name}Sync`] = fs[`${name}Sync`]);
    const withCallback = (originals[name] = fs[name]);
    fs[`${name}Sync`] = (...args) => {
      const after = ask(name, args);
      const result = sync(...args);
      if (typeof after === 'function') unwatched(after);
      return result;
    };
    fs[name] = (...args) => {
      const done = args.pop();
      try {
        const after = ask(name, args);
        withCallback(...args, (error, ...results) => {
          if (!error && typeof after === 'function') unwatched(after);
          done(error, ...results);
        });
      } catch (error) {
        setImmediate(done, error);
      }
    };
  }
  return () => Object.assign(fs, originals);
}

export function systemError(code) {
  return Object.assign(new Error(`${code}: made up by the test`), { code });
}
