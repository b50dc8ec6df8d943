const DATE_TIME =
  /^(\d{4})-(\d\d)-(\d\d)[T ]((?:[01]\d|2[0-3]):[0-5]\d):([0-5]\d|60)(\.\d+)?(?:Z|([+-](?:[01]\d|2[0-3]))(?::?([0-5]\d))?)?$/i;

function matchDateTime(text: string): RegExpExecArray | undefined {
  const match = DATE_TIME.exec(text);
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  if (month < 1 || month > 12 || day < 1) return undefined;
  return day <= 28 || day <= new Date(Date.UTC(year, month, 0)).getUTCDate() ? match : undefined;
}

export function isDateTime(text: string): boolean {
  return matchDateTime(text) !== undefined;
}

/** Reads an ISO 8601 time. One with no zone, as many central systems send, is UTC. */
export function parseDateTime(text: string): number {
  const match = matchDateTime(text);
  if (!match) return NaN;
  const [, year, month, day, time, seconds, fraction = '', hours = '+00', minutes = '00'] = match;
  const minute = Date.parse(`${year}-${month}-${day}T${time}:00${hours}:${minutes}`);
  return minute + Math.round(Number(seconds + fraction) * 1000);
}

export function formatDateTime(ms: number): string {
  return new Date(ms).toISOString();
}

/** A length of time for a person, such as `40 s`, `12 min` or `4.9 h`. */
export function formatSpan(ms: number): string {
  if (ms < 120_000) return `${Math.round(ms / 1000)} s`;
  if (ms < 7_200_000) return `${Math.round(ms / 60_000)} min`;
  return ms < 172_800_000
    ? `${(ms / 3_600_000).toFixed(1)} h`
    : `${(ms / 86_400_000).toFixed(1)} days`;
}
