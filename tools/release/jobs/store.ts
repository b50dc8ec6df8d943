import { deepEqual } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { StarDDB } from '@skein/store';

const store = new StarDDB('game.json', 5, { player: { health: 100 } });
store.db().player.health.update('sub', 30);
await store.close();
deepEqual(JSON.parse(readFileSync('game.json', 'utf8')), { player: { health: 70 } });
