import { printable } from '@skein/core';

export function say(line) {
  console.log(`   ${printable(line)}`);
}

/** A rounded number with thousands apart. */
export function count(number) {
  return Math.round(number).toLocaleString('en');
}
