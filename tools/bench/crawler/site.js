// Serves generated sites on loopback, and sends their first pages to the parent process.
import { once } from 'node:events';
import { createServer } from 'node:http';

const { pages, hosts = 1, latencyMs = 0, newLinks, shop } = JSON.parse(process.argv[2]);

const PAGE_BYTES = 40_000;
const LINKS = 85;
const MENU_LINKS = 23;
const CHILDREN = 20;

const rules = Array.from({ length: 40 }, (_, index) =>
  index % 4 === 3 ? `Disallow: /*?sort${index}=` : `Disallow: /private${index}/`,
);
const robots = ['User-agent: *', ...rules].join('\n');

const words = 'river stone café market garden bridge winter letter harbour lantern meadow'.split(
  ' ',
);
const phrase = (seed, length) =>
  Array.from({ length }, (_, index) => words[(seed * 7 + index * index) % words.length]).join(' ');

const article = (seed) =>
  `<section class="story story-${seed}"><h2 id="s${seed}">${phrase(seed, 4)}</h2>
  <p>${phrase(seed, 22)} <em>${phrase(seed + 1, 2)}</em> &amp; ${phrase(seed + 2, 14)} &mdash;
  <strong>${phrase(seed + 3, 2)}</strong> ${phrase(seed + 4, 12)}.</p>
  <img src="/images/${seed}.jpg" alt="${phrase(seed, 3)}" width="640" height="480"></section>\n`;

const head = `<meta charset="utf-8"><meta name="description" content="${phrase(1, 16)}">
<link rel="stylesheet" href="/site.css"><style>${'.story > p { margin: 0 auto; }\n'.repeat(40)}</style>
<script>${'if (width < 640) menu.add("<a href=\'/none\'>");\n'.repeat(40)}</script>`;

function linkTargets(page) {
  if (newLinks) return Array.from({ length: newLinks }, (_, index) => page * newLinks + index + 1);
  return Array.from({ length: LINKS - 2 }, (_, index) => {
    if (index < MENU_LINKS) return index % pages;
    // The children make every page reachable; the rest are scattered over the site.
    if (index < MENU_LINKS + CHILDREN) return (page * CHILDREN + index - MENU_LINKS + 1) % pages;
    return (page * 7919 + index * 104_729) % pages;
  });
}

const pathOf = (page) => `/articles/${words[page % 2]}-notes/${page}.html`;

function top(page) {
  const hrefs = [...linkTargets(page).map(pathOf), '/private0/account', '/search?sort3=date'];
  const items = hrefs.map((href) => `<li class="item"><a href="${href}">read on</a></li>`);
  return `<!doctype html><html lang="en"><head><title>Page ${page}</title>${head}</head>
<body><nav><ul>${items.join('\n')}</ul></nav><main>`;
}

let stories = '';
for (let seed = 0; Buffer.byteLength(top(0) + stories) < PAGE_BYTES; seed++)
  stories += article(seed);
const bottom = Buffer.from(`${stories}</main></body></html>`);

const CARDS = 24;

/** A list of `CARDS` items that leads on to the next, or one item, with an ordinary page around it. */
function shopPage(url) {
  const [, kind, digits] = /^\/shop\/(list|item)\/(\d+)$/.exec(url);
  const number = Number(digits);
  if (kind === 'item') return `<p class="price">${number}.<small>99</small> €</p>`;
  const cards = Array.from({ length: CARDS }, (_, index) => number * CARDS + index).map(
    (item) => `<div class="card"><a href="../item/${item}">${phrase(item, 2)} ${item}</a></div>`,
  );
  const isLast = (number + 1) * (CARDS + 1) >= pages;
  return cards.join('\n') + (isLast ? '' : `<a rel="next" href="${number + 1}">Next</a>`);
}

function respond({ url }, response) {
  if (url === '/robots.txt') return response.end(robots);
  const page = /(\d+)(\.html)?$/.exec(url)?.[1];
  if (page === undefined) return response.writeHead(404).end();
  const body = Buffer.concat([
    Buffer.from(top(Number(page)) + (shop ? shopPage(url) : '')),
    bottom,
  ]);
  const headers = { 'content-type': 'text/html; charset=utf-8', 'content-length': body.length };
  response.writeHead(200, headers).end(body);
}

const starts = [];
for (let index = 0; index < hosts; index++) {
  const delayed = (request, response) => setTimeout(respond, latencyMs, request, response);
  const server = createServer(latencyMs ? delayed : respond).listen(0, '127.0.0.1');
  await once(server, 'listening');
  starts.push(`http://127.0.0.1:${server.address().port}${shop ? '/shop/list/0' : pathOf(0)}`);
}
process.send(starts);
process.on('disconnect', () => process.exit());
