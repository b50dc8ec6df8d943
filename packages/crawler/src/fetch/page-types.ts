// Decides which responses are pages: HTML, and the media types that the user accepts.
import type { ResponseHead } from '@skein/core';
import { SkippedError } from '../errors.js';
import { check } from '../option-checks.js';
import { badStatus, isSuccess } from './failures.js';
import type { FetchResponse } from './fetcher.js';

/** Tells whether a media type is wanted besides HTML. */
export type TypeTest = (mediaType: string) => boolean;

export function typeTest(accept: string | readonly string[] = []): TypeTest {
  const types = check.textList('accept', [accept].flat()).flatMap((list) => list.split(','));
  const wanted = new Set(types.map((type) => type.split(';', 1)[0].trim().toLowerCase()));
  for (const type of wanted) {
    if (/^(\*\/\*|[\w.+-]+\/(\*|[\w.+-]+))$/.test(type)) continue;
    throw check.invalid('accept', 'media types such as application/pdf or image/*', type);
  }
  return (type) => [type, type.replace(/\/.*/, '/*'), '*/*'].some((form) => wanted.has(form));
}

function isHtmlType(mediaType: string): boolean {
  return mediaType === 'text/html' || mediaType === 'application/xhtml+xml';
}

export function isHtml({ mediaType, body }: FetchResponse): boolean {
  if (mediaType) return isHtmlType(mediaType);
  return /^\s*</.test(new TextDecoder().decode(body.subarray(0, 512)));
}

/** Whether the body is worth reading. */
export function mayBePage(head: ResponseHead, isAccepted: TypeTest): boolean {
  const { mediaType = 'text/html' } = head;
  return isSuccess(head) && (isHtmlType(mediaType) || isAccepted(mediaType));
}

export function checkPage(response: FetchResponse, isAccepted: TypeTest): void {
  if (!isSuccess(response)) throw badStatus(response);
  const { mediaType = 'application/octet-stream', url } = response;
  if (!isHtml(response) && !isAccepted(mediaType)) throw new SkippedError('type', url);
}
