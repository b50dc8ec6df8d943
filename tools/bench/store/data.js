import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs';

export const FIRST_COINS = 1000;

/** About 200 bytes with its key, in the many short tokens that real records have. */
function playerJson(number) {
  return JSON.stringify({
    name: `Player ${number}`,
    level: number % 60,
    coins: FIRST_COINS,
    health: 87.5,
    online: number % 3 === 0,
    position: { x: number % 1021, y: -(number % 509) },
    inventory: ['sword', 'shield', 'potion', 'torch'],
    joined: '2024-05-17T09:30:00.000Z',
  });
}

/** Writes `{"players":{"p0":{…},…}}`, synced, so that its write-back falls on no contender. */
export function writeJson(file, count) {
  const fd = openSync(file, 'w');
  let text = '{"players":{';
  for (let number = 0; number < count; number++) {
    text += `${number > 0 ? ',' : ''}"p${number}":${playerJson(number)}`;
    if (text.length < 1e6) continue;
    writeSync(fd, text);
    text = '';
  }
  writeSync(fd, `${text}}}`);
  fsyncSync(fd);
  closeSync(fd);
}

/** The same players, one row of JSON each. */
export async function writeSqlite(file, count) {
  const { default: Database } = await import('better-sqlite3');
  const db = new Database(file);
  db.exec('CREATE TABLE players (id TEXT PRIMARY KEY, doc TEXT)');
  const insert = db.prepare('INSERT INTO players VALUES (?, ?)');
  db.transaction(() => {
    for (let number = 0; number < count; number++) insert.run(`p${number}`, playerJson(number));
  })();
  db.close();
}
