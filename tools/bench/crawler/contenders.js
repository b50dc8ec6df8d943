// Runs one contender in this process: `node contenders.js <name> <settings as JSON>`.
import { measure, report } from '../harness.js';

const [name, json] = process.argv.slice(2);
const { starts, pages, diesAtPage, ...options } = JSON.parse(json);
const CONCURRENCY = 16;

const totals = { pages: 0, titles: 0, characters: 0, links: 0, items: 0, cents: 0 };

function tally(title, text, links) {
  if (++totals.pages === diesAtPage) process.kill(process.pid, 'SIGKILL');
  if (title.startsWith('Page ')) totals.titles++;
  totals.characters += text.length;
  totals.links += links.length;
}

function save({ name, price }) {
  totals.items++;
  totals.characters += name.length;
  totals.cents += Math.round(parseFloat(price) * 100);
}

async function cheerioCrawler(requestHandler) {
  const { CheerioCrawler, Configuration, log, LogLevel } = await import('@crawlee/cheerio');
  log.setLevel(LogLevel.OFF);
  const settings = {
    minConcurrency: CONCURRENCY,
    maxConcurrency: CONCURRENCY,
    useSessionPool: false,
    persistCookiesPerSession: false,
    respectRobotsTxtFile: true,
    requestHandler,
  };
  return new CheerioCrawler(settings, new Configuration({ persistStorage: false }));
}

/** Each loads its library, and gives the work to be measured. */
const contenders = {
  async skein() {
    const { Crawler } = await import('@skein/crawler');
    const { redis, ...rest } = options;
    const frontier = redis && (await import('@skein/crawler/redis')).redisFrontier(redis);
    const crawler = new Crawler(starts, {
      MAX_DEPTH: 100,
      MAX_PAGES: Infinity,
      CRAWL_DELAY_MS: 0,
      MAX_CONCURRENCY_PER_HOST: CONCURRENCY,
      maxConcurrency: CONCURRENCY,
      scope: 'origin',
      frontier,
      ...rest,
    });
    crawler.on('page:processed', (page) => tally(page.title, page.content, page.otherPageUrls));
    crawler.on('crawl:started', () => (totals.startedAt = Date.now()));
    crawler.on('crawl:completed', ({ counts }) => {
      Object.assign(totals, { queued: counts.queued, endedAt: Date.now() });
    });
    return () => crawler.startCrawl();
  },

  async crawlee() {
    const seen = new Set(starts);
    const crawler = await cheerioCrawler(async ({ $, request }) => {
      const hrefs = $('a[href]').map((_, anchor) => new URL(anchor.attribs.href, request.url).href);
      const links = [...new Set(hrefs)];
      tally($('title').text(), $('body').text().replace(/\s+/g, ' ').trim(), links);
      const unseen = links.filter((link) => !seen.has(link) && seen.add(link));
      if (unseen.length > 0) await crawler.addRequests(unseen);
    });
    return () => crawler.run(starts);
  },

  async skeinScrape() {
    const { Crawler } = await import('@skein/crawler');
    const crawler = new Crawler(starts, {
      maxDepth: Infinity,
      maxPages: Infinity,
      crawlDelayMs: 0,
      maxConcurrencyPerHost: CONCURRENCY,
      follow: false,
      async onPage(page) {
        totals.pages++;
        if (page.label === 'item') {
          return save({ ...page.data, price: page.document.querySelector('.price').innerText });
        }
        for (const link of page.document.querySelectorAll('.card a')) {
          page.enqueue(link, { label: 'item', data: { name: link.innerText } });
        }
        page.enqueue(page.document.querySelectorAll('a[rel=next]'));
      },
    });
    return () => crawler.startCrawl();
  },

  async crawleeScrape() {
    const crawler = await cheerioCrawler(async ({ $, request }) => {
      totals.pages++;
      if (request.label === 'item') return save({ ...request.userData, price: $('.price').text() });
      const urlOf = (link) => new URL(link.attribs.href, request.loadedUrl).href;
      const items = [...$('.card a')].map((link) => ({
        url: urlOf(link),
        label: 'item',
        userData: { name: $(link).text() },
      }));
      await crawler.addRequests([...items, ...[...$('a[rel=next]')].map(urlOf)]);
    });
    return () => crawler.run(starts);
  },

  /** The floor: it is told the addresses, and reads nothing but the bytes. */
  async undici() {
    const { Pool } = await import('undici');
    const pool = new Pool(new URL(starts[0]).origin, { connections: CONCURRENCY });
    let next = 0;
    const fetchOn = async () => {
      while (next < pages) {
        const { body } = await pool.request({ method: 'GET', path: `/${next++}.html` });
        if ((await body.text()).includes('<title>Page ')) totals.pages++;
      }
    };
    return () => Promise.all(Array.from({ length: CONCURRENCY }, fetchOn));
  },
};

const { wallMs, cpuMs, peakMb } = await measure(await contenders[name]());
report({ ...totals, wallMs, cpuMs, peakMb });
