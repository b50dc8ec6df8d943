// GFM links an address in plain text, and takes all up to the next space for it, backslashes too.

import { escapeInline, markdownLink } from './syntax.js';

const bareAddress = /(?:(?:https?|ftp):\/\/|www\.)[^\s<>]*/gi;
const mayHoldAddress = /:\/\/|www\./i;

/** The addresses that hold or touch any syntax. `touchesNext` says that some follows the text. */
function entangledAddresses(text: string, touchesNext: boolean): RegExpExecArray[] {
  if (!mayHoldAddress.test(text)) return [];
  return [...text.matchAll(bareAddress)].filter(({ 0: run, index }) => {
    const after = text[index + run.length];
    const endsCleanly = after === undefined ? !touchesNext : after === ' ';
    return !endsCleanly || escapeInline(run) !== run || /[|$]/.test(run);
  });
}

function linkTo(address: string): string {
  const hasScheme = !/^www/i.test(address);
  if (hasScheme && !/[|\\\p{Cc}]/u.test(address)) return `<${address}>`;
  const label = escapeInline(address).replaceAll('|', '\\|');
  return markdownLink(label, hasScheme ? address : `http://${address}`);
}

/** Text at the even places, and between them a link for each address that could not stay bare. */
export function splitAtAddresses(text: string, touchesNext: boolean): string[] {
  const parts: string[] = [];
  let done = 0;
  for (const { 0: run, index } of entangledAddresses(text, touchesNext)) {
    let end = run.length;
    while (/[.,:;!?'")\]*]/.test(run[end - 1])) end--;
    parts.push(text.slice(done, index), linkTo(run.slice(0, end)));
    done = index + end;
  }
  return [...parts, text.slice(done)];
}

/** Escapes text. An address that has only come about by joining pieces is kept from being linked. */
export function escapeAroundAddresses(text: string, touchesNext: boolean): string {
  const escaped = escapeInline(text);
  if (entangledAddresses(text, touchesNext).length === 0) return escaped;
  return escaped.replace(/(?<=https?):|(?<=www)\./gi, '\\$&');
}
