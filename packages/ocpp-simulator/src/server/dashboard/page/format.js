const whole = new Intl.NumberFormat('en');
const threeDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export const formatCount = (count) => whole.format(count);

/** Gives 7360 and `W` as `7.36 kW`. */
export function formatQuantity(value, unit) {
  const step = [1e3, 1e6, 1e9].filter((bound) => value >= bound).length;
  const scaled = step === 0 ? Math.round(value) : value / 1000 ** step;
  return `${threeDigits.format(scaled)} ${['', 'k', 'M', 'G'][step]}${unit}`;
}

export const formatMs = (ms) => `${threeDigits.format(ms)} ms`;

export const formatTime = (time) => new Date(time).toTimeString().slice(0, 8);
