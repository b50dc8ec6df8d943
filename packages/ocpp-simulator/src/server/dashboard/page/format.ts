const whole = new Intl.NumberFormat('en');
const threeDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export const formatCount = (count: number): string => whole.format(count);

/** Gives 7360 and `W` as `7.36 kW`. */
export function formatQuantity(value: number, unit: string): string {
  const step = [1e3, 1e6, 1e9].filter((bound) => value >= bound).length;
  const scaled = step === 0 ? Math.round(value) : value / 1000 ** step;
  return `${threeDigits.format(scaled)} ${['', 'k', 'M', 'G'][step]}${unit}`;
}

export const formatMs = (ms: number): string => `${threeDigits.format(ms)} ms`;

/** In UTC, as the times within frames are. */
export function formatDateTime(time: number | string): string {
  return new Date(time).toISOString().slice(0, -5).replace('T', ' ');
}

export const formatTime = (time: number | string): string => formatDateTime(time).slice(-8);

const UNITS = [
  [86_400, 'd'],
  [3600, 'h'],
  [60, 'min'],
] as const;

export function formatSeconds(seconds: number): string {
  const [size, unit] = UNITS.find(([size]) => seconds >= size) ?? [1, 's'];
  return `${threeDigits.format(Math.round(seconds) / size)} ${unit}`;
}

/** The parts that are present, on one line. */
export function joinFacts(...facts: (string | false | undefined)[]): string {
  return facts.filter(Boolean).join(' · ');
}
