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

/** About 390 bytes. */
function postJson(id) {
  return JSON.stringify({
    id,
    title: `Post number ${id}`,
    author: `user${id % 997}`,
    tags: ['news', 'tech'],
    likes: id % 100,
    published: true,
    createdAt: '2024-05-17T09:30:00.000Z',
    body: 'A few words of text, as a post has. '.repeat(7).slice(0, 238),
  });
}

/** What surrounds the records of each kind of file, and the text of one. */
const shapes = {
  players: ['{"players":{', (number) => `"p${number}":${playerJson(number)}`, '}}'],
  posts: ['{"posts":[', postJson, ']}'],
  users: ['{"users":{', (number) => `"user${number}":{"n":0}`, '}}'],
};

/** Writes a file of records, synced, so that its write-back falls on no contender. */
export function writeJson(file, shape, count) {
  const [head, recordOf, tail] = shapes[shape];
  const fd = openSync(file, 'w');
  let text = head;
  for (let number = 0; number < count; number++) {
    text += `${number > 0 ? ',' : ''}${recordOf(number)}`;
    if (text.length < 1e6) continue;
    writeSync(fd, text);
    text = '';
  }
  writeSync(fd, text + tail);
  fsyncSync(fd);
  closeSync(fd);
}

/** The same players or posts, one row of JSON each. */
export async function writeSqlite(file, shape, count) {
  const { default: Database } = await import('better-sqlite3');
  const isPosts = shape === 'posts';
  const db = new Database(file);
  db.exec(`DROP TABLE IF EXISTS ${shape}`);
  db.exec(`CREATE TABLE ${shape} (id ${isPosts ? 'INTEGER' : 'TEXT'} PRIMARY KEY, doc TEXT)`);
  const insert = db.prepare(`INSERT INTO ${shape} VALUES (?, ?)`);
  db.transaction(() => {
    for (let number = 0; number < count; number++) {
      insert.run(isPosts ? [number, postJson(number)] : [`p${number}`, playerJson(number)]);
    }
  })();
  db.close();
}
