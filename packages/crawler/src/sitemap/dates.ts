const months = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/** The zones of RFC 822, and the other names that feeds use and that mean one thing. */
const zoneHours: Record<string, number> = {
  ...{ z: 0, ut: 0, utc: 0, gmt: 0 },
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  ...{ wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3 },
  ...{ hkt: 8, sgt: 8, jst: 9, kst: 9, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
};

const weekday = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* ?)?`;
const clock = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?(?: ?(?<half>[ap])m)?`;
const compactClock = String.raw`(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)?`;
const zone = String.raw`(?: ?(?<zone>[a-z]{1,4}))?(?: ?(?<sign>[+-])(?<zoneHour>\d\d?):?(?<zoneMinute>\d\d)?)?`;
const time = String.raw`(?:(?:t|,? )${clock})?${zone}(?: \(.*\))?`;

const spellings = [
  // W3C Datetime and its looser relatives: 2017-01-05T13:34:51+01:00, 2017/1/5 13:34
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)${time}`,
  String.raw`(?<year>\d{4})(?:-(?<month>\d\d))?`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?:t?${compactClock})?${zone}`,
  // RFC 822 and RFC 850: Thu, 05 Jan 17 13:34:51 +0100
  String.raw`${weekday}(?<day>\d\d?)[ -](?<month>[a-z]{3,9})[.,]?[ -](?<year>\d{4}|\d\d)${time}`,
  // January 5, 2017 1:34 PM
  String.raw`${weekday}(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})${time}`,
  // asctime: Thu Jan 5 13:34:51 2017
  String.raw`${weekday}(?<month>[a-z]{3}) (?<day>\d\d?) ${clock}${zone} (?<year>\d{4})`,
].map((source) => new RegExp(`^${source}$`));

type Fields = Partial<Record<string, string>>;

/**
 * Reads a date as sitemaps and feeds spell it. One with no zone is UTC, which is why
 * `Date.parse` will not do. An impossible or ambiguous date (01/02/2024) gives `undefined`.
 */
export function parseSitemapDate(text: string): Date | undefined {
  const tidy = text.trim().replace(/\s+/g, ' ').toLowerCase();
  if (/^\d{10}(\d{3})?$/.test(tidy)) return new Date(Number(tidy.padEnd(13, '0')));
  for (const spelling of spellings) {
    const fields = spelling.exec(tidy)?.groups;
    if (!fields) continue;
    const date = new Date(dayStartMs(fields) + clockMs(fields) - zoneOffsetMs(fields));
    return Number.isNaN(date.getTime()) ? undefined : date;
  }
  return undefined;
}

function dayStartMs({ year = '', month = '1', day = '1' }: Fields): number {
  const century = year.length > 2 ? 0 : Number(year) < 50 ? 2000 : 1900;
  const fullYear = century + Number(year);
  const monthIndex = /^\d/.test(month) ? Number(month) - 1 : months.indexOf(month.slice(0, 3));
  const start = new Date(Date.UTC(fullYear, monthIndex, Number(day)));
  const exists = start.getUTCFullYear() === fullYear && start.getUTCMonth() === monthIndex;
  return exists ? start.getTime() : NaN;
}

function clockMs({ hour = '0', minute = '0', second = '0', half }: Fields): number {
  const seconds = Number(second.replace(',', '.'));
  if (Number(hour) > 24 || Number(minute) > 59 || seconds >= 61) return NaN;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  return (hours * 60 + Number(minute)) * 60_000 + Math.round(seconds * 1000);
}

function zoneOffsetMs({ zone = 'z', sign, zoneHour, zoneMinute = '0' }: Fields): number {
  if (!sign) return (zoneHours[zone] ?? NaN) * 3_600_000;
  if (Number(zoneHour) > 23 || Number(zoneMinute) > 59) return NaN;
  return (sign === '-' ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute)) * 60_000;
}
