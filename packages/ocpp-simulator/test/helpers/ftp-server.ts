import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import { createSecureContext, createServer as createSecureServer, TLSSocket } from 'node:tls';
import { onTestFinished } from 'vitest';

const replies = { USER: '331 Password', PASS: '230 In', RETR: '550 No file', FEAT: '502 No' };

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** Enough of FTP for one passive transfer at a time. `files` maps paths to their content. */
export async function ftpServer(files = {}, tls = undefined) {
  const logins = [];
  const data = tls ? createSecureServer(tls) : createServer();
  const dataPort = await listening(data);

  async function converse(socket) {
    const reply = (line) => socket.write(`${line}\r\n`);
    let [folder, connection] = ['', undefined];
    socket.on('error', () => {});
    for await (const line of createInterface({ input: socket })) {
      const [, verb, argument] = /^(\w+) ?(.*)$/.exec(line);
      if (verb === 'USER' || verb === 'PASS') logins.push(argument);
      if (verb === 'CWD') folder = argument;
      if (verb === 'EPSV') {
        connection = once(data, tls ? 'secureConnection' : 'connection').then(([each]) =>
          each.on('error', () => {}),
        );
        reply(`229 Passive (|||${dataPort}|)`);
      } else if (verb === 'STOR' || (verb === 'RETR' && argument in files)) {
        reply('150 Opening');
        if (verb === 'RETR') (await connection).end(files[argument]);
        else files[folder + argument] = await buffer(await connection);
        reply('226 Done');
      } else reply(replies[verb] ?? '200 OK');
    }
  }

  const control = createServer(async (plain) => {
    let socket = plain.on('error', () => {});
    plain.write('220 Ready\r\n');
    if (tls) {
      await once(plain, 'data');
      plain.write('234 Go on with TLS\r\n');
      socket = new TLSSocket(plain, { isServer: true, secureContext: createSecureContext(tls) });
    }
    // A client may hang up at any point.
    await converse(socket).catch(() => {});
  });
  return { host: `127.0.0.1:${await listening(control)}`, files, logins };
}
