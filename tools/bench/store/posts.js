// One contender's part of a case on `{"posts":[…]}` or on many small records, in its own process.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { measure, median, report } from '../harness.js';
import { bytesWritten, scatter } from './probes.js';

const [work, contender, file, recordCount] = process.argv.slice(2);
const count = Number(recordCount);

/** Each opens the posts, with the same few calls. A change is as durable as the library can make it. */
const contenders = {
  async store() {
    const { StarDDB } = await import('@skein/store');
    const db = new StarDDB(file, 0);
    const posts = db.collection('posts');
    return {
      all: posts,
      get: (id) => posts.get(id),
      edit: (id, title) => (posts.update(id, { title }), db.flush()),
      remove: (id) => (posts.remove(id), db.flush()),
      close: () => db.close(),
    };
  },

  async lowdb() {
    const { JSONFilePreset } = await import('lowdb/node');
    const { posts } = (await JSONFilePreset(file, {})).data;
    return { get: (id) => posts.find((post) => post.id === id) };
  },

  async sqlite() {
    const { default: Database } = await import('better-sqlite3');
    const db = new Database(file.replace(/json$/, 'sqlite'));
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    const select = db.prepare('SELECT doc FROM posts WHERE id = ?').pluck();
    const update = db.prepare("UPDATE posts SET doc = json_set(doc, '$.title', ?) WHERE id = ?");
    const remove = db.prepare('DELETE FROM posts WHERE id = ?');
    return {
      get: (id) => JSON.parse(select.get(id) ?? 'null') ?? undefined,
      edit: (id, title) => update.run(title, id),
      remove: (id) => remove.run(id),
      close: () => db.close(),
    };
  },
};

/** Times a change of each of 1,000 posts, and then checks them as another reader finds them. */
async function timeChanges(change, titleAfter) {
  let db = await contenders[contender]();
  const ids = scatter(1000, count);
  const times = [];
  let bytes = 0;
  // The store reads all ids on its first look-up, which the case "get" times.
  db.get(0);
  for (const id of ids) {
    const written = bytesWritten();
    const start = performance.now();
    await change(db, id);
    times.push(performance.now() - start);
    bytes = Math.max(bytes, bytesWritten() - written);
  }
  await db.close();
  db = await contenders[contender]();
  for (const id of ids) assert.equal(db.get(id)?.title, titleAfter);
  return { ms: median(times), bytes };
}

const addOne = {
  async store() {
    const { StarDDB } = await import('@skein/store');
    const db = new StarDDB(file, 0);
    const { users } = db.db();
    for (const key of db.keys('users')) users[key].n.update('add', 1);
    await db.close();
  },

  plain() {
    const data = JSON.parse(readFileSync(file, 'utf8'));
    for (const key of Object.keys(data.users)) data.users[key].n++;
    writeFileSync(file, JSON.stringify(data));
  },
};

const works = {
  async get() {
    const db = await contenders[contender]();
    const getAll = (ids) => ids.forEach((id) => assert.equal(db.get(id).id, id));
    const first = await measure(() => getAll([count - 1]));
    const ids = scatter(2000, count);
    const { wallMs } = await measure(() => getAll(ids));
    return { microseconds: (1000 * wallMs) / ids.length, firstMs: first.wallMs };
  },

  edit: () => timeChanges((db, id) => db.edit(id, `By ${process.pid}`), `By ${process.pid}`),

  remove: () => timeChanges((db, id) => db.remove(id), undefined),

  async huge() {
    const ids = scatter(1000, count);
    const { wallMs, peakMb } = await measure(async () => {
      const db = await contenders[contender]();
      for (const id of ids) assert.equal(db.get(id).id, id);
      for (const id of ids) await db.edit(id, 'Edited');
      let edited = 0;
      for (const { title } of db.all) if (title === 'Edited') edited++;
      assert.equal(edited, ids.length);
      await db.close();
    });
    return { ms: wallMs, peakMb };
  },

  async each() {
    const { wallMs, cpuMs, peakMb } = await measure(addOne[contender]);
    const records = Object.values(JSON.parse(readFileSync(file, 'utf8')).users);
    assert.equal(records.filter(({ n }) => n === 1).length, count);
    return { ms: wallMs, cpuMs, peakMb };
  },
};

report(await works[work]());
