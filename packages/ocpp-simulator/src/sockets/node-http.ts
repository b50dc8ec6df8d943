import type * as nodeHttp from 'node:http';

// From Node 22 on, an `import` of node:http reads its WebSocket getter, which loads undici: 3 MB
// that a station never uses.
export const { createServer, STATUS_CODES }: typeof nodeHttp = require('node:http');
