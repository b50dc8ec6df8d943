import { expect, test } from 'vitest';
import { StarDDB, StarDDBField } from '../src/index.js';
import { fileWith, readJson } from './helpers/stores.js';

test('a field works without a database', async () => {
  const field = new StarDDBField(0);
  field.update('set', 1);
  field.update('mult', 5);
  field.update('div', 0.5);
  await field.flush();
  expect([field.value, new StarDDBField().value]).toEqual([10, null]);
});

test('an existing file is loaded and updated', async () => {
  const file = fileWith({ player: { health: 100, mana: 50 } });
  const db = new StarDDB(file, 5);
  const hook = db.db();
  hook.player.health.update('sub', 30);
  hook.player.mana.update('mult', 2);
  await db.close();
  expect(readJson(file)).toEqual({ player: { health: 70, mana: 100 } });
});

test('a database is created from an object', async () => {
  const file = fileWith();
  const db = new StarDDB(file, 5, { player: { health: 100, mana: 50 }, world: { level: 1 } });
  db.db().player.health.update('sub', 10);
  await db.close();
  expect(readJson(file)).toEqual({ player: { health: 90, mana: 50 }, world: { level: 1 } });
});

test('fields are added at run time', async () => {
  const file = fileWith({});
  const db = new StarDDB(file, 5, null, { cacheThreshold: 120 });
  const hook = db.db();
  db.addField('players.newGuy', 0);
  db.addField('players.newGuy.inventory', []);
  hook.players.newGuy.inventory.update('push', 'sword');
  expect(db.snapshot('players')).toEqual({ newGuy: { inventory: ['sword'] } });
  db.addField('players.newGuy', { coins: 0, level: 1 });
  hook.players.newGuy.coins.update('add', 5);
  db.addField(['some.weird.key', 'nested'], 42);
  await db.close();
  expect(readJson(file)).toEqual({
    players: { newGuy: { coins: 5, level: 1 } },
    'some.weird.key': { nested: 42 },
  });
});
