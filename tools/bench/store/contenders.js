/**
 * Each loads its library and gives an `open`, for a database with the same few calls.
 * `commit(ids)` adds a coin to each player, and then makes that as durable as the library can.
 */
export const contenders = {
  async store() {
    const { StarDDB } = await import('@skein/store');
    return (file, options) => {
      const db = new StarDDB(file, 0, null, options);
      const hook = db.db();
      const add = (id) => hook.players[id].coins.update('add', 1);
      return {
        hook,
        coins: (id) => hook.players[id].coins.value,
        add,
        commit(ids) {
          ids.forEach(add);
          return db.flush();
        },
        save: () => db.save(),
        close: () => db.close(),
      };
    };
  },

  async lowdb() {
    const { Low } = await import('lowdb');
    const { DataFile } = await import('lowdb/node');
    return async (file) => {
      // Its JSONFile adapter indents, which would make it write half as much again.
      const db = new Low(new DataFile(file, { parse: JSON.parse, stringify: JSON.stringify }), {});
      await db.read();
      const add = (id) => db.data.players[id].coins++;
      return {
        coins: (id) => db.data.players[id].coins,
        add,
        commit(ids) {
          ids.forEach(add);
          return db.write();
        },
        save: () => db.write(),
        close() {},
      };
    };
  },

  async sqlite() {
    const { default: Database } = await import('better-sqlite3');
    return (file) => {
      const db = new Database(file.replace(/json$/, 'sqlite'));
      db.pragma('journal_mode = WAL');
      db.pragma('synchronous = FULL');
      const select = db.prepare("SELECT doc ->> '$.coins' FROM players WHERE id = ?").pluck();
      const update = db.prepare(
        "UPDATE players SET doc = json_set(doc, '$.coins', (doc ->> '$.coins') + 1) WHERE id = ?",
      );
      const add = (id) => update.run(id);
      const addAll = db.transaction((ids) => ids.forEach(add));
      return {
        coins: (id) => select.get(id),
        commit: (ids) => (ids.length === 1 ? add(ids[0]) : addAll(ids)),
        close: () => db.close(),
      };
    };
  },
};
