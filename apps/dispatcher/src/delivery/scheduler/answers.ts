/** What an attempt's answer says about the endpoint, as opposed to the one message. */
import type { Endpoint } from '../../subscriptions/cache/endpoint';
import { FORMAT_RULES } from '../../subscriptions/webhooks/format-rules';
import type { Attempt } from '../http/attempt';

export type AnswerKind =
  | 'accepted'
  /** It is up, and does not want this message. */
  | 'refused'
  /** It asks for patience. */
  | 'throttled'
  /** A 500 or the like: the endpoint may be broken, or only this message may break it. */
  | 'error'
  /** No answer, or a gateway's word that there was none. */
  | 'down';

const DOWN_CODES = [408, 502, 503, 504];
export const MAX_RETRY_AFTER_SECONDS = 3600;

export function kindOf({ failure, responseCode: code, responseHeaders }: Attempt): AnswerKind {
  if (!failure) return 'accepted';
  if (code === 429 || (code === 503 && 'retry-after' in responseHeaders)) return 'throttled';
  if (code === null || DOWN_CODES.includes(code)) return 'down';
  return code >= 500 ? 'error' : 'refused';
}

export const isOutage = (kind: AnswerKind): boolean => kind === 'error' || kind === 'down';

export const isGone = ({ format }: Endpoint, { responseCode }: Attempt): boolean =>
  responseCode === 410 && FORMAT_RULES[format].heedsGone === true;

/** The seconds that `Retry-After` asks for, as a count or as a date; 0 if it asks for none. */
export function retryAfterOf({ responseHeaders, attemptedAt, responseTimeMs }: Attempt): number {
  const header = responseHeaders['retry-after']?.trim() ?? '';
  let seconds = 0;
  if (/^\d+(\.\d+)?$/.test(header)) seconds = Number(header);
  else if (header.endsWith('GMT'))
    seconds = (Date.parse(header) - Date.parse(attemptedAt) - responseTimeMs) / 1000;
  return seconds > 0 ? Math.min(seconds, MAX_RETRY_AFTER_SECONDS) : 0;
}
