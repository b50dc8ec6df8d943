// Dates as people write them. One that could mean two days, such as 01/02/2024, is not read.

const englishMonths = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

const year = String.raw`(?<year>\d{4})`;
const day = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er|º)?`;
const monthName = String.raw`(?<name>\p{L}{3,12})\.?`;
const spellings = [
  String.raw`${year}(?:[-/]|[.年년] ?)(?<month>\d\d?)(?:[-/]|[.月월] ?)${day}`,
  String.raw`${day}\. ?(?<month>\d\d?)\. ?${year}`,
  String.raw`(?<day>1[3-9]|[23]\d)[-/](?<month>\d\d?)[-/]${year}`,
  String.raw`(?<month>\d\d?)[-/](?<day>1[3-9]|[23]\d)[-/]${year}`,
  String.raw`${day}(?:\.? (?:de |of )?|-)${monthName}(?:,? (?:de )?|-)${year}`,
  String.raw`(?<!\p{L})${monthName} ${day},? ${year}`,
].map((source) => new RegExp(String.raw`(?<!\d)${source}(?!\d)`, 'giu'));

const monthsByLanguage = new Map<string, string[]>();

/** The months as they stand in a date, which some languages inflect. */
function monthsIn(language: string): string[] {
  const primary = language.split('-')[0].toLowerCase();
  if (!monthsByLanguage.has(primary)) {
    const format = new Intl.DateTimeFormat(primary, { dateStyle: 'long', calendar: 'gregory' });
    const nameOf = (index: number): string | undefined =>
      format.formatToParts(new Date(2000, index, 15)).find(({ type }) => type === 'month')?.value;
    monthsByLanguage.set(
      primary,
      englishMonths.map((_, index) => nameOf(index)?.toLowerCase() ?? ''),
    );
  }
  return monthsByLanguage.get(primary)!;
}

/** From 1 to 12, or 0 if the word is no month's name and no start of one. */
function monthNamed(word: string, language: string | null): number {
  const name = word.toLowerCase();
  const isEnglish = /^.{3}(?:r?uary|ch|il|e|y|ust|t|t?ember|ober)?$/.test(name);
  const english = isEnglish ? englishMonths.indexOf(name.slice(0, 3)) + 1 : 0;
  if (english > 0 || language === null || /^en\b/i.test(language)) return english;
  return monthsIn(language).findIndex((month) => month.startsWith(name)) + 1;
}

export interface WrittenDate {
  /** Where it starts in the text. */
  index: number;
  /** Such as `2024-5-28`. It may be a day that no calendar has. */
  date: string;
}

/** The first date in a text, with the month's name in English or in the page's language. */
export function findWrittenDate(text: string, language: string | null): WrittenDate | undefined {
  if (!/\d{4}/.test(text)) return undefined;
  let first: WrittenDate | undefined;
  for (const { index, groups } of spellings.flatMap((spelling) => [...text.matchAll(spelling)])) {
    const { year, month, name, day } = groups!;
    const number = name ? monthNamed(name, language) : Number(month);
    if (number < 1 || number > 12 || (first && first.index <= index)) continue;
    first = { index, date: `${year}-${number}-${day}` };
  }
  return first;
}
