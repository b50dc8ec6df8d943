// Crawls a real nginx that limits its rate, or is stopped for a while.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Crawler } from '@skein/crawler';
import { printTable, printTarget } from '../harness.js';
import { newFolder } from './processes.js';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function untilListening(port) {
  for (let tries = 0; tries < 200; tries++) {
    const socket = connect(port, '127.0.0.1');
    const isUp = await once(socket, 'connect').then(Boolean, () => false);
    socket.destroy();
    if (isUp) return;
    await setTimeout(50);
  }
  throw new Error('nginx did not start');
}

/** Calls `use` with an nginx that serves a tree of pages, behind `limit_req` if a rate is given. */
async function withNginx({ pages, rate, burst = '' }, use) {
  const [folder, port] = [newFolder(), await freePort()];
  for (let index = 0; index < pages; index++) {
    const children = [1, 2, 3, 4].map((step) => index * 4 + step).filter((child) => child < pages);
    const links = children.map((child) => `<a href="${child}.html">${child}</a>`);
    writeFileSync(join(folder, `${index}.html`), `<title>Page ${index}</title>${links.join('')}`);
  }
  const limit = `limit_req_zone $server_port zone=all:1m rate=${rate}; limit_req zone=all ${burst};`;
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; error_log error.log; events {}
    http {
      ${temporary.map((name) => `${name}_temp_path .;`).join(' ')}
      log_format status $status; access_log access.log status; default_type text/html;
      ${rate ? limit : ''}
      server { listen 127.0.0.1:${port}; root .; }
    }`,
  );
  let child;
  const nginx = {
    url: `http://127.0.0.1:${port}/0.html`,
    async start() {
      child = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log']);
      await once(child, 'spawn');
      await untilListening(port);
    },
    stop: () => child.kill(),
    statuses: () => readFileSync(join(folder, 'access.log'), 'utf8').trim().split('\n'),
  };
  process.on('exit', nginx.stop);
  try {
    await nginx.start();
    return await use(nginx);
  } finally {
    nginx.stop();
  }
}

async function crawl(nginx, pages, options) {
  const began = performance.now();
  const crawler = new Crawler(nginx.url, { maxPages: Infinity, maxDepth: Infinity, ...options });
  await crawler.startCrawl();
  return { pages, lost: pages - crawler.counts.processed, s: (performance.now() - began) / 1000 };
}

const settings = {
  'library defaults': {},
  'command defaults': { crawlDelayMs: 200 },
  '--delay 0 -c 8': { crawlDelayMs: 0, maxConcurrencyPerHost: 8 },
};

/** The crawls mostly wait, so they run side by side, each against its own nginx. */
async function underLimits(crawls) {
  const rows = await Promise.all(
    crawls.map(([rate, burst, options, pages]) =>
      withNginx({ pages, rate, burst }, async (nginx) => {
        const result = await crawl(nginx, pages, settings[options]);
        const statuses = nginx.statuses();
        const refused = statuses.filter((status) => status === '503').length;
        const share = (refused / statuses.length) * 100;
        return { limit: `${rate} ${burst}`, options, ...result, refused, '% refused': share };
      }),
    ),
  );
  printTable("Under nginx's limit_req, which names no wait", rows);
  const most = (column) => Math.max(...rows.map((row) => row[column]));
  printTarget('Pages lost', most('lost'), { atMost: 0, unit: '' });
  printTarget('Requests refused', most('% refused'), { atMost: 10, unit: '%' });
}

export const nginxCases = {
  limit: () =>
    underLimits([
      ['5r/s', '', '--delay 0 -c 8', 142],
      ['5r/s', 'burst=20 nodelay', '--delay 0 -c 8', 200],
      ['3r/s', '', 'command defaults', 100],
    ]),

  /** It takes about seven minutes. */
  'slow-limit': () =>
    underLimits([
      ['20r/m', '', 'library defaults', 100],
      ['20r/m', '', 'command defaults', 100],
    ]),

  outage: () =>
    withNginx({ pages: 1169 }, async (nginx) => {
      let seen = 0;
      let restarted;
      const onPage = () => {
        if (++seen !== 300) return;
        nginx.stop();
        restarted = setTimeout(10_000).then(nginx.start);
      };
      const row = await crawl(nginx, 1169, { ...settings['--delay 0 -c 8'], onPage });
      await restarted;
      printTable('With nginx stopped for 10 s', [row]);
      printTarget('Pages lost', row.lost, { atMost: 0, unit: '' });
    }),
};
