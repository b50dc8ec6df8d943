// Runs one extractor over all pages, in a process of its own.
import { measure, report } from '../../harness.js';
import { judge, summarize } from './metrics.js';
import { loadPages } from './pages.js';

const contenders = {
  async skein() {
    const { extractContent } = await import('@skein/crawler/content');
    return ({ html, url }) => extractContent(html, { url });
  },

  async readability() {
    const { Readability } = await import('@mozilla/readability');
    const { parseHTML } = await import('linkedom');
    return ({ html }) => {
      const article = new Readability(parseHTML(html).document).parse();
      return { ...article, html: article?.content, publishedAt: article?.publishedTime };
    };
  },

  async defuddle() {
    const { Defuddle } = await import('defuddle/node');
    const { parseHTML } = await import('linkedom');
    // It prints a stack trace for each piece of broken JSON-LD, which would bury the table.
    console.error = console.warn = () => {};
    return async ({ html, url }) => {
      // Without `useAsync: false` it would ask some sites' APIs for the content.
      const found = await Defuddle(parseHTML(html).document, url ?? undefined, { useAsync: false });
      const { content, title, author, published } = found;
      return { html: content, title, byline: author, publishedAt: published };
    };
  },
};

/** A peer's HTML as text with its blocks apart, since `textContent` would join their words. */
async function textOf(html) {
  const { parse } = await import('@skein/html-parser');
  const { separatesWords } = await import('@skein/html-parser/markdown');
  const fragment = parse(html ?? '');
  for (const element of fragment.querySelectorAll('*')) {
    if (!separatesWords(element.localName)) continue;
    element.prepend(' ');
    element.append(' ');
  }
  return fragment.textContent;
}

// The addresses in the pages are data.
globalThis.fetch = () => Promise.reject(new Error('The benchmark fetches nothing'));

const extract = await contenders[process.argv[2]]();
const judged = [];
let [cpuMs, failures] = [0, 0];
for (const page of loadPages()) {
  const run = await measure(async () => {
    try {
      return await extract(page);
    } catch {
      failures++;
      return {};
    }
  });
  cpuMs += run.cpuMs;
  const { result } = run;
  judged.push(judge(page, { ...result, text: result.text ?? (await textOf(result.html)) }));
}
report({
  all: summarize(judged),
  tuned: summarize(judged.filter(({ isHeldOut }) => !isHeldOut)),
  heldOut: summarize(judged.filter(({ isHeldOut }) => isHeldOut)),
  msPerPage: cpuMs / judged.length,
  failures,
});
