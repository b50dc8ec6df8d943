import type { Request, Response } from '../messages/types.js';

const MAX_KEPT = 100;

/** A small number that tells one start from another. */
function fingerprintOf({
  connectorId,
  idTag,
  meterStart,
  timestamp,
}: Request<'StartTransaction'>): number {
  const text = `${connectorId} ${meterStart} ${timestamp} ${idTag}`;
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

/** Many central systems answer every start that they refuse with the id 0 or -1. */
function namesTransaction({ transactionId, idTagInfo }: Response<'StartTransaction'>): boolean {
  return transactionId > 0 || idTagInfo.status === 'Accepted';
}

/** The last transaction ids that a station was given. */
export class TransactionIds {
  #starts: Map<number, number> | undefined;

  /** Takes in an id, and tells whether another start had it. A start that is resent may keep its id. */
  isReused(start: Request<'StartTransaction'>, answer: Response<'StartTransaction'>): boolean {
    if (!namesTransaction(answer)) return false;
    const starts = (this.#starts ??= new Map<number, number>());
    const earlier = starts.get(answer.transactionId);
    const fingerprint = fingerprintOf(start);
    starts.set(answer.transactionId, fingerprint);
    if (starts.size > MAX_KEPT) starts.delete(starts.keys().next().value!);
    return earlier !== undefined && earlier !== fingerprint;
  }
}
