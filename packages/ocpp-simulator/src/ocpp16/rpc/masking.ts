// Keeps keys and passwords out of the frames that are shown.

import { isRecord } from '@skein/core';
import { isSecretKey, MASK, mentionsSecretKey } from '../keys/configuration.js';
import type { Frame } from './frames.js';

const MAX_SAMPLE_LENGTH = 2000;

/** A frame without the value of a secret configuration key. */
export function maskFrame(frame: Frame): Frame {
  const { payload } = frame;
  const secret = isRecord(payload) && typeof payload.key === 'string' && isSecretKey(payload.key);
  return secret ? { ...frame, payload: { ...payload, value: MASK } } : frame;
}

/** The start of a text that may be no frame at all, without what looks like a secret in it. */
export function sampleOf(text: string): string {
  const start = text.length > MAX_SAMPLE_LENGTH ? `${text.slice(0, MAX_SAMPLE_LENGTH - 1)}…` : text;
  const sample = start.replace(/(:\/\/[^\s"/:@]*:)[^\s"/@]+@/g, `$1${MASK}@`);
  if (!mentionsSecretKey(text)) return sample;
  return sample.replace(/(value\\?["']?\s*:\s*)("(?:[^"\\]|\\.)*"?|[^,}]*)/gi, `$1"${MASK}"`);
}
