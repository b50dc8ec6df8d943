// Whether a save may, and can, put a new file in the place of the old one.
import fs from 'node:fs';
import { codeOf, fileError, type StoreError } from '../errors.js';

/** A rename would replace such a file all the same, and root may write any, so both are asked. */
export function isWriteProtected(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return (fs.statSync(path).mode & 0o222) === 0;
  } catch (error) {
    return ['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error) ?? '');
  }
}

export function protectedError(path: string): StoreError {
  return fileError('STORE_READ_ONLY', path, 'is write-protected');
}

/** On Linux: whether a file is mounted on its own, as `docker run -v ./db.json:/app/db.json` does. */
export function isMountPoint(path: string): boolean {
  try {
    // proc(5): the mount point is the fifth field, with octal escapes.
    const escaped = path.replace(/[ \t\n\\]/g, (char) => {
      return `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`;
    });
    const mounts = fs.readFileSync('/proc/self/mountinfo', 'utf8').split('\n');
    return mounts.some((mount) => mount.split(' ')[4] === escaped);
  } catch {
    return false;
  }
}

export function mountedError(path: string): StoreError {
  const reason = 'is mounted on its own, so a save cannot replace it. Mount its folder instead';
  return fileError('STORE_MOUNTED_FILE', path, `${reason}, or open it with readOnly`);
}
