// The metrics that the two sets define, and ours for title, byline and date.
const DAY_MS = 86_400_000;

const wordsOf = (text) => (text ?? '').match(/[\p{L}\p{N}_]+/gu) ?? [];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const harmonicMean = (a, b) => (a + b > 0 ? (2 * a * b) / (a + b) : 0);

function shinglesOf(text) {
  const words = wordsOf(text);
  if (words.length < 4) return words.length > 0 ? [words.join(' ')] : [];
  return words.slice(3).map((_, index) => words.slice(index, index + 4).join(' '));
}

/** Precision and recall of one list against another. Either is NaN where its list is empty. */
function overlap(found, expected) {
  const left = new Map();
  for (const item of expected) left.set(item, (left.get(item) ?? 0) + 1);
  const matches = found.filter((item) => left.set(item, (left.get(item) ?? 0) - 1).get(item) >= 0);
  return { precision: matches.length / found.length, recall: matches.length / expected.length };
}

function wordOverlap(found, expected) {
  return overlap(wordsOf(found?.toLowerCase()), wordsOf(expected.toLowerCase()));
}

function wordF1(found, expected) {
  const { precision, recall } = wordOverlap(found, expected);
  return harmonicMean(precision, recall);
}

/** How one result compares with its page's labels. */
export function judge(page, { text, title, byline, publishedAt }) {
  const { set, type, isHeldOut } = page;
  if (set === 'articles') {
    return { set, isHeldOut, ...overlap(shinglesOf(text), shinglesOf(page.text)) };
  }
  const dayOf = (date) => Math.floor(Date.parse(date) / DAY_MS);
  return {
    set,
    type,
    isHeldOut,
    ...wordOverlap(text, page.text),
    title: page.title ? wordF1(title, page.title) >= 0.9 : undefined,
    byline: page.author ? wordF1(byline, page.author) >= 0.66 : undefined,
    date: page.date ? Math.abs(dayOf(publishedAt) - dayOf(page.date)) <= 1 : undefined,
  };
}

/** The scores of many judged pages, by the name of their column. */
export function summarize(judged) {
  const meanOf = (pages, key) =>
    mean(pages.map((page) => Number(page[key])).filter((value) => !Number.isNaN(value)));
  const f1Of = (pages) => mean(pages.map((page) => harmonicMean(page.precision, page.recall)));
  const articles = judged.filter(({ set }) => set === 'articles');
  const mixed = judged.filter(({ set }) => set === 'wcxb');
  const types = [...new Set(mixed.map(({ type }) => type))].sort();
  return {
    Articles: harmonicMean(meanOf(articles, 'precision'), meanOf(articles, 'recall')),
    'Seven types': f1Of(mixed),
    ...Object.fromEntries(
      types.map((type) => [type, f1Of(mixed.filter((page) => page.type === type))]),
    ),
    Title: meanOf(mixed, 'title'),
    Byline: meanOf(mixed, 'byline'),
    Date: meanOf(mixed, 'date'),
  };
}
