import { equal } from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { HttpClient, Throttle } from '@skein/core';

const server = createServer((_request, response) => response.end('hello')).listen(0, '127.0.0.1');
await once(server, 'listening');
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
const client = new HttpClient();
const { body } = await new Throttle({ minGapMs: 1 }).run(url, () => client.fetch(url));
equal(body.toString(), 'hello');
await client.close();
server.close();
