import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import {
  answer,
  crawl,
  crawlSome,
  html,
  inTurn,
  links,
  lookup,
  redirect,
  site,
  treeRoutes,
} from '../helpers/crawl.js';
import { describeFrontiers } from '../helpers/frontiers.js';

const moved = (location) => answer(301, { location });

/** 21 pages behind `/gate`, whose cookie is good for `life` pages. It leads to the last one turned away. */
async function gatedSite(life = Infinity, leadsTo?) {
  const routes = treeRoutes(21);
  const left = [];
  let last;
  const served = await site((path) => (request, response) => {
    const login = Number(request.headers.cookie?.slice(3) ?? -1);
    if (path === '/robots.txt') return answer(404)(request, response);
    if (path === '/gate') {
      return redirect(leadsTo ?? last, { 'set-cookie': `in=${left.push(life) - 1}` })(
        request,
        response,
      );
    }
    if (left[login]-- > 0) return html(routes(path))(request, response);
    last = path;
    redirect('/gate')(request, response);
  });
  return { ...served, logins: () => left.length, logOut: () => left.fill(0) };
}

describeFrontiers(({ it, itResumes, newCrawl, run }) => {
  it.for([
    ['one page at a time', 3, 1, undefined],
    ['many pages at a time', 8, 4, undefined],
    ['a gate that leads to the start', 3, 1, '/0'],
  ])('renews a login many times, with %s', async ([, life, maxConcurrencyPerHost, leadsTo]) => {
    const { origin, logins } = await gatedSite(life, leadsTo);
    const { pages, errors } = await run(`${origin}/0`, { maxConcurrencyPerHost });
    expect([new Set(pages.map(({ url }) => url)).size, pages.length, errors]).toEqual([21, 21, []]);
    expect(logins()).toBeGreaterThan(2);
  });

  it.for([
    ['failed for good', answer(400)],
    ['failed for a while', answer(500)],
    ['was a page', html('Hello again')],
  ])('passes a gate again that %s in between', async ([, lapse]) => {
    const routes = treeRoutes(5);
    let last;
    let logins = 0;
    const { origin } = await site((path) => (request, response) => {
      if (path === '/gate') {
        const letIn = redirect(last, { 'set-cookie': `for=${last}` });
        return (++logins === 2 ? lapse : letIn)(request, response);
      }
      last = path;
      const isIn = request.headers.cookie === `for=${path}`;
      (isIn ? html(routes(path)) : redirect('/gate'))(request, response);
    });
    const { paths, errors } = await run(`${origin}/0`, { retries: 0, ignoreRobots: true });
    const failed = errors.map(({ url }) => new URL(url).pathname);
    expect([...paths(), ...failed].map((path) => path.replace('gate', '1')).sort()).toEqual([
      '/0',
      '/1',
      '/2',
      '/3',
      '/4',
    ]);
  });

  it('asks again for a page that sets a cookie and leads to one that was seen', async () => {
    const { origin } = await site({
      '/': links('/a'),
      '/a': inTurn(redirect('/', { 'set-cookie': 'in=1' }), ''),
    });
    expect((await run(origin)).paths()).toEqual(['/', '/a']);
  });

  itResumes("passes the start's gate outside the scope, unless it is excluded", async () => {
    const { origin, logOut } = await gatedSite(3);
    const again = newCrawl();
    const include = /\/\d+$/;
    await crawlSome(5, `${origin}/0`, { ...again(), include });
    logOut();
    expect((await crawl(`${origin}/0`, { ...again(), include })).pages).toHaveLength(16);
    logOut();
    expect((await run(`${origin}/0`, { exclude: '/gate' })).pages).toHaveLength(3);
  });

  it('asks again for a page that moved, and was then turned away by a gate', async () => {
    const { origin } = await site({
      '/': links('/a'),
      '/a': moved('/a/'),
      '/a/': inTurn(redirect('/gate'), ''),
      '/gate': redirect('/', { 'set-cookie': 'in=1' }),
    });
    expect((await run(origin)).paths()).toEqual(['/', '/a/']);
  });

  itResumes(
    'keeps its cookies over a resume, and passes the gate again if they are void',
    async () => {
      const { origin, logins, logOut } = await gatedSite();
      const again = newCrawl();
      await crawlSome(5, `${origin}/0`, again());
      await crawlSome(5, `${origin}/0`, again());
      expect(logins()).toBe(1);
      logOut();
      expect((await crawl(`${origin}/0`, again())).pages).toHaveLength(11);
    },
  );

  itResumes("keeps where a start's redirects end as a start", async () => {
    const routes = treeRoutes(9);
    const { port } = await site((path) => (request, response) => {
      const isHome = request.headers.host.startsWith('www.');
      const route = isHome ? html(routes(path)) : moved(`http://www.site.test:${port}${path}`);
      route(request, response);
    });
    const again = newCrawl();
    const options = { scope: 'host', lookup };
    await crawlSome(1, `http://site.test:${port}/0`, { ...again(), ...options });
    const { completed } = await crawl(`http://site.test:${port}/0`, { ...again(), ...options });
    expect(completed[0].totalPages).toBe(9);
  });

  itResumes('obeys a new exclude for what is queued, and reads a newly named sitemap', async () => {
    const routes = { '/': links('/a', '/b'), '/a': '', '/b': '', '/c': '' };
    const { origin, pagePaths } = await site(routes);
    routes['/map.txt'] = inTurn(answer(503), `${origin}/c`);
    const again = newCrawl();
    await crawlSome(1, origin, again());
    const second = await crawl(origin, { ...again(), exclude: '/a' });
    expect([second.paths(), second.skipped]).toMatchObject([['/b'], [{ reason: 'scope' }]]);
    const withSitemap = async () =>
      (await crawl(origin, { ...again(), sitemaps: ['/map.txt'], retries: 0 })).paths();
    expect([await withSitemap(), await withSitemap(), await withSitemap()]).toEqual([
      [],
      ['/c'],
      [],
    ]);
    expect(pagePaths().filter((path) => path === '/map.txt')).toHaveLength(2);
  });

  it('fetches a page once, as it was first linked, whatever its campaign or login id', async () => {
    let login = 0;
    const { origin, pagePaths } = await site(() =>
      links(
        `/a;jsessionid=${++login}`,
        `/(X(1)S(id${login}))/a`,
        '/b?utm_source=x&n=1',
        '/b?n=1&fbclid=1',
        '/b?n=2',
        '/?gclid=1',
      ),
    );
    const { paths } = await run(origin);
    expect(paths()).toEqual(['/', '/a;jsessionid=2', '/b?n=2', '/b?utm_source=x&n=1']);
    expect(pagePaths()).toHaveLength(4);
  });

  it('follows a redirect that only adds a login id', async () => {
    const { origin } = await site({
      '/': links('/a'),
      '/a': moved('/a?PHPSESSID=1'),
      '/a?PHPSESSID=1': '',
    });
    expect((await run(origin)).paths()).toEqual(['/', '/a?PHPSESSID=1']);
  });

  it('tells URLs apart by urlKey, across hosts too', async () => {
    const other = await site({ '/c': '' });
    const { origin } = await site({
      '/': links('/a', '/A?x', `${other.origin}/a`, '/c', '/none'),
      '/a': '',
      '/c': moved(`${other.origin}/c`),
    });
    const urlKey = ({ pathname }) =>
      pathname === '/none' ? undefined : `é ${pathname.toLowerCase()}`;
    const { paths, errors, skipped } = await run(origin, { urlKey });
    expect([paths(), errors, skipped]).toMatchObject([['/', '/a', '/c'], [], [{ reason: 'trap' }]]);
  });
});

test('a gate that lets the crawl in without a new cookie is passed too', async () => {
  const { origin } = await site({ '/': inTurn(redirect('/gate'), ''), '/gate': redirect('/') });
  expect((await crawl(origin)).paths()).toEqual(['/']);
});

test('a link that is good for one use leads on past a gate', async () => {
  const { origin } = await site({
    '/once': inTurn(redirect('/gate'), answer(403)),
    '/gate': redirect('/home', { 'set-cookie': 'in=1' }),
    '/home': '',
  });
  const { pages, errors } = await crawl(`${origin}/once`);
  expect([pages, errors]).toMatchObject([
    [{ url: `${origin}/home`, requestedUrl: `${origin}/once` }],
    [],
  ]);
});

describe("where a start's redirects end", () => {
  test.for([
    ['a redirect', redirect('/en/')],
    ['a refresh', '<meta http-equiv=refresh content="0; url=/en/">'],
  ])('is exempt from include, after %s', async ([, route]) => {
    const { origin } = await site({ '/': route, '/en/': links('/docs/a', '/b'), '/docs/a': '' });
    expect((await crawl(origin, { include: '/docs/' })).paths().slice(-2)).toEqual([
      '/docs/a',
      '/en/',
    ]);
  });

  test('has its sitemap read, and is told that it gets no credentials', async () => {
    const home = await site({
      '/': '',
      '/a': '',
      '/sitemap.xml': (...all) => html(`${home.origin}/a`)(...all),
    });
    const { origin } = await site((path) => moved(home.origin + path));
    const options = {
      scope: 'origin',
      sitemaps: true,
      headers: { authorization: 'Bearer s3cret' },
    };
    const { paths, warnings } = await crawl(origin, options);
    expect([paths(), warnings]).toMatchObject([
      ['/', '/a'],
      [{ code: 'CRAWL_CREDENTIALS_WITHHELD' }],
    ]);
    expect(JSON.stringify([home.requests, warnings])).not.toContain('s3cret');
  });
});

describe('a refresh', () => {
  const routes = () => ({ '/': html('wait', { refresh: '0; url=/next' }), '/next': '' });

  test('is a link', async () => {
    expect((await crawl((await site(routes())).origin)).paths()).toEqual(['/', '/next']);
  });

  test('is a redirect where a label or its target would be lost', async () => {
    const { origin } = await site(routes());
    const { pages } = await crawl({ url: origin, label: 'item' });
    expect(pages).toMatchObject([{ url: `${origin}/next`, label: 'item' }]);
    expect((await crawl(origin, { follow: false })).paths()).toEqual(['/next']);
  });

  test('renews a login as a gate does, after a redirect that set a cookie', async () => {
    const { origin } = await site({
      '/a': inTurn(redirect('/gate', { 'set-cookie': 'back=a' }), ''),
      '/gate': html('wait', { refresh: '0; url=/a', 'set-cookie': 'in=1' }),
    });
    expect((await crawl(`${origin}/a`)).paths()).toEqual(['/a']);
  });

  test('gets a second look with the cookie that it set, and no third', async () => {
    const challenge = html('wait', { refresh: '0', 'set-cookie': 'seen=1' });
    const { origin } = await site({ '/a': inTurn(challenge, 'in'), '/b': challenge });
    const { pages } = await crawl([`${origin}/a`, `${origin}/b`]);
    expect(pages.map(({ content }) => content)).toEqual(['in', 'wait']);
  });
});

describe('traps', () => {
  test.for([
    [['www.other.example/privacy/'], 3],
    [['more/'], 5],
    [['page/2/'], 4],
    [['a/', 'b/'], 61],
  ])('the relative links %j on a catch-all end soon', async ([hrefs, most]) => {
    const { pages, skipped } = await crawl((await site(() => links(...hrefs))).origin);
    expect(pages.length).toBeLessThanOrEqual(most);
    expect(new Set(skipped.map(({ reason }) => reason))).toEqual(new Set(['trap']));
  });

  test('paths and parameters that only look like one are fetched', async () => {
    const paths = [
      '/2001/01/01/01/01',
      '/?sid=1',
      '/?sid=2',
      '/org/apache/commons/api/org/apache/commons/A.html',
      '/tiles/0/0/0/0/0/0',
      '/tokio/latest/tokio/tokio/index.html',
    ];
    const { origin } = await site(() => links(...paths));
    expect((await crawl(origin)).paths()).toEqual(['/', ...paths].sort());
  });
});

test.for(['bücher.test', 'http://BÜCHER.test*/a', '*.bücher.test'])(
  'include %j matches',
  async (include) => {
    const host = include.startsWith('*') ? 'www.bücher.test' : 'bücher.test';
    const { origin, port } = await site(() => links(`http://${host}:${port}/a`, `${origin}/b`));
    expect((await crawl(origin, { include, lookup })).paths()).toEqual(['/', '/a']);
  },
);

describe('cookies', () => {
  const sent = ({ requests }) => requests.slice(1).map(({ headers }) => headers.cookie);

  test("a site replaces and removes the user's", async () => {
    const served = await site({
      '/': html(links('/a'), { 'set-cookie': 'sid=2' }),
      '/a': html(links('/b'), { 'set-cookie': 'sid=; Max-Age=0' }),
      '/b': '',
    });
    await crawl(served.origin, { headers: { cookie: 'sid=1; lang=en' } });
    expect(sent(served)).toEqual(['sid=1; lang=en', 'lang=en; sid=2', 'lang=en']);
  });

  test('those that are given go to their own domain and path', async () => {
    const served = await site(() => links('/shop/', `http://sub.site.test:${served.port}/`));
    const cookies = [
      { name: 'host', value: '1', domain: 'site.test' },
      { name: 'wide', value: '1', domain: '.site.test', expires: -1 },
      { name: 'shop', value: '1', domain: 'site.test', path: '/shop' },
      { name: 'old', value: '1', domain: 'site.test', expires: 1 },
      { name: 'safe', value: '1', domain: 'site.test', secure: true },
    ];
    await crawl(`http://site.test:${served.port}`, {
      cookies,
      lookup,
      ignoreRobots: true,
      MAX_DEPTH: 2,
    });
    const all = served.requests.map(({ headers }) => headers.cookie.replaceAll('=1', ''));
    expect(all.sort()).toEqual(['host; wide', 'shop; host; wide', 'wide']);
  });

  test('on a resume the stored ones win, unless others are given', async () => {
    const served = await site(treeRoutes(9, (page) => html(page, { 'set-cookie': 'sid=site' })));
    const stateDir = tempFolder();
    for (const [index, value] of ['old', 'old', 'new'].entries()) {
      const cookies = [{ name: 'sid', value, domain: '127.0.0.1' }];
      await crawl(`${served.origin}/0`, {
        stateDir,
        cookies,
        MAX_PAGES: index + 1,
        ignoreRobots: true,
      });
    }
    expect(served.requests.map(({ headers }) => headers.cookie)).toEqual([
      'sid=old',
      'sid=site',
      'sid=new',
    ]);
  });

  test.skipIf(process.platform === 'win32')(
    'the state is readable by its owner alone',
    async () => {
      const { origin } = await site(treeRoutes(3, (page) => html(page, { 'set-cookie': 'a=1' })));
      const stateDir = tempFolder();
      const modes = () =>
        readdirSync(stateDir)
          .filter((name) => !name.includes('lock'))
          .map((name) => statSync(join(stateDir, name)).mode & 0o777);
      let during;
      await crawl(`${origin}/0`, { stateDir, onPage: () => (during = modes()) });
      expect([during, modes()]).toEqual([[0o600, 0o600], [0o600]]);
    },
  );
});
