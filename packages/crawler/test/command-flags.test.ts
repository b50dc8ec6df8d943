import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { findOnPath, needs, tempFolder } from '@skein/testing';
import { expect, onTestFinished, test } from 'vitest';
import { pathsOf, recordsOf, saying, skeinCrawl } from './helpers/command.js';
import { answer, links, site } from './helpers/crawl.js';

const openssl = needs('OpenSSL', findOnPath('openssl'));
const read = (...path) => readFileSync(join(...path), 'utf8');
const typed = (type, body) => answer(200, { 'content-type': type }, body);

test('passing failures stand apart from broken links, and --strict exits with 2 for them alone', async () => {
  const routes = { '/': links('/gone', '/busy'), '/busy': answer(500) };
  const [{ origin }, cwd] = [await site(routes), tempFolder()];
  const run = (...flags) => skeinCrawl([origin, '--retries', '0', '--strict', ...flags], { cwd });
  const [first, quiet] = await Promise.all([run('--state', 'state'), run('--quiet')]);
  expect([quiet.status, quiet.stderr]).toEqual([2, expect.stringMatching(/^1 passing failure/)]);
  expect(first.status).toBe(2);
  expect(first.stderr.replaceAll(origin, '')).toMatch(
    /1 broken link:\n {2}\/gone \(HTTP 404\) on \/\n1 passing failure, .*:\n {2}\/busy \(HTTP 500\) on \/\n/,
  );
  routes['/busy'] = 'back';
  const second = await run('--state', 'state');
  expect([second.status, pathsOf(second.stdout)]).toEqual([0, ['/busy']]);
});

test('says when it waits for a long Crawl-delay', async () => {
  const { origin } = await site({ '/robots.txt': 'User-agent: *\nCrawl-delay: 90', '/': '' });
  const [notice] = await saying(skeinCrawl([origin]), /Waiting.*\n/);
  expect(notice).toMatch(/90 s .*Crawl-delay/);
});

test('--output takes a folder that exists, and one Markdown file', async () => {
  const { origin, port } = await site({ '/': `<title>A</title>${links('/b')}`, '/b': '<h1>B' });
  const cwd = tempFolder();
  mkdirSync(join(cwd, 'out'));
  const flags = [
    ['-o', 'out'],
    ['-o', 'out', '-f', 'csv'],
    ['-o', 'One.MD'],
  ];
  await Promise.all(flags.map((more) => skeinCrawl([origin, ...more], { cwd })));
  expect(readdirSync(join(cwd, `out/http_127.0.0.1+${port}`))).toEqual(['b.md', 'index.md']);
  expect(read(cwd, 'out/pages.csv')).toMatch(/^\uFEFFurl,/);
  expect(read(cwd, 'One.MD').replaceAll(origin, '')).toBe(
    '---\nurl: "/"\ntitle: "A"\n---\n\n[link](/b)\n\n---\nurl: "/b"\ntitle: ""\n---\n\n# B\n\n',
  );
});

test('--main writes the main content in every format', async () => {
  const story = 'The harbour was rebuilt over the winter, and the boats are back at last. '
    .repeat(8)
    .trim();
  const { origin } = await site({
    '/': `<html lang=en><title>Harbour opens</title><META NAME="Author" content="Ada Quill">
      <nav><a href="#">Menu</a></nav><article><p>${story}</p></article><footer>Imprint</footer>`,
  });
  const runs = ['jsonl', 'csv', 'markdown'].map((format) =>
    skeinCrawl([origin, '--main', '-f', format]),
  );
  const outputs = (await Promise.all(runs)).map(({ stdout }) => stdout);
  for (const output of outputs) expect(output).not.toMatch(/Menu|Imprint/);
  expect(recordsOf(outputs[0])).toMatchObject([
    { content: story, main: { text: story, byline: 'Ada Quill' } },
  ]);
  expect(outputs[1]).toBe(
    'url,status,depth,title,description,content,byline,publishedAt,language,image,canonicalUrl\r\n' +
      `${origin}/,200,1,Harbour opens,,"${story}",Ada Quill,,en,,\r\n`,
  );
  expect(outputs[2]).toBe(
    `---\nurl: "${origin}/"\ntitle: "Harbour opens"\nbyline: "Ada Quill"\nlanguage: "en"\n---\n\n${story}\n\n`,
  );
});

test('--download saves each file under a safe name of its own', async () => {
  const paths = [
    '/a/report.pdf',
    '/a/Report.PDF',
    '/v1.2',
    '/v1.2/b.pdf',
    '/get.php?id=1',
    '/..%2F..%2Fup.pdf',
    '/nul.pdf',
    '/export?id=1',
  ];
  const { origin, port } = await site((path) => {
    if (path === '/') return links(...paths, '/photo');
    const offer = {
      'content-type': 'application/pdf',
      'content-disposition': 'inline; filename="../Q 1.PDF"',
    };
    if (path.startsWith('/export')) return answer(200, offer, Buffer.from(`\xff${path}`, 'latin1'));
    return typed(
      path === '/photo' ? 'image/png' : 'application/pdf',
      Buffer.from(`\xff${path}`, 'latin1'),
    );
  });
  const cwd = tempFolder();
  const { stdout } = await skeinCrawl(
    [origin, '--download', 'files', '--accept', 'application/pdf'],
    { cwd },
  );
  const files = recordsOf(stdout).slice(1);
  expect(files.map(({ file }) => readFileSync(join(cwd, file), 'latin1'))).toEqual(
    paths.map((path) => `\xff${path}`),
  );
  const names = files.map(({ file }) =>
    file.replace(`files/http_127.0.0.1+${port}/`, '').replace(/~\w+/, '~'),
  );
  expect(names).toEqual([
    'a/report.pdf',
    'a/report~.pdf',
    'v1.2',
    'v1-2/b~.pdf',
    'get~.pdf',
    'up~.pdf',
    'nul-~.pdf',
    'q-1~.pdf',
  ]);
});

test('--cookies reads a cookies.txt, through --proxy, past robots.txt', async () => {
  const proxy = await site((url) =>
    url.endsWith('robots.txt') ? 'User-agent: *\nDisallow: /' : 'page',
  );
  const cwd = tempFolder();
  const lines = [
    '\uFEFF# Netscape HTTP Cookie File',
    '#HttpOnly_.site.test\tTRUE\t/\tFALSE\t0\tsid\ta=b c',
    'www.site.test  false  /  false  13385000000000000  spaced  1',
    'www.site.test\tFALSE\t/\tFALSE\t\tempty\t',
    'site.test\tFALSE\t/\tFALSE\t0\tparent\t1',
    '.127.0.0.1\tTRUE\t/\tFALSE\t0\tforeign\t1',
    '::1\tFALSE\t/\tFALSE\t0\tforeign\t1',
    '.site.test\tTRUE\t/\tTRUE\t0\tsecure\t1',
    '.site.test\tTRUE\t/\tFALSE\t1\texpired\t1',
  ];
  writeFileSync(join(cwd, 'cookies.txt'), lines.join('\r\n'));
  const flags = [
    '--cookies',
    'cookies.txt',
    '--proxy',
    proxy.origin,
    '--allow-private',
    '--ignore-robots',
  ];
  expect(await skeinCrawl(['http://www.site.test', ...flags], { cwd })).toMatchObject({
    status: 0,
  });
  expect(proxy.requests.at(-1).headers.cookie.split('; ').sort()).toEqual([
    'empty=',
    'sid=a=b c',
    'spaced=1',
  ]);
});

test.skipIf(!openssl)('--ca trusts a certificate in PEM or DER, and --insecure any', async () => {
  const cwd = tempFolder();
  const command =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out pem -subj /CN=site -addext subjectAltName=IP:127.0.0.1';
  execFileSync(openssl, command.split(' '), { cwd, stdio: 'pipe' });
  writeFileSync(join(cwd, 'der'), new X509Certificate(read(cwd, 'pem')).raw);
  const server = createServer(
    { key: read(cwd, 'key'), cert: read(cwd, 'pem') },
    typed('text/html', ''),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const start = [`https://127.0.0.1:${server.address().port}`, '--retries', '0'];
  const flags = [['--ca', 'pem'], ['--ca', 'der'], ['--insecure'], [], ['--ca', 'key']];
  const runs = await Promise.all(flags.map((more) => skeinCrawl([...start, ...more], { cwd })));
  expect(runs.map(({ status }) => status)).toEqual([0, 0, 0, 1, 1]);
  expect(runs[3].stderr).toMatch(/self.signed.*--ca.*\n$/);
  expect(runs[4].stderr).toBe('skein-crawl: key holds no certificate\n');
});

test('a file that is no cookies.txt is refused by its line, without quoting it', async () => {
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'cookies.txt'), '\nsid=secret');
  const { status, stderr } = await skeinCrawl(['127.0.0.1:1', '--cookies', 'cookies.txt'], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/cookies.txt, line 2: (?!.*secret)/)]);
});
