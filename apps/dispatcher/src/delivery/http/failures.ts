import type { AttemptFailure } from '@countersign/contracts';
import { AddressRefused } from './address-guard/address-guard';
import type { Attempt } from './attempt';

export type Diagnosis = Pick<Attempt, 'failure' | 'errorMessage'>;

const CAUSES: [codes: RegExp, failure: AttemptFailure, words: string][] = [
  [/^(ENOTFOUND|ENODATA|EAI_)/, 'dns', 'The host name could not be looked up'],
  [/^ECONNREFUSED$/, 'connection_refused', 'The connection was refused'],
  [
    /^(ECONNRESET|EPIPE|UND_ERR_SOCKET)$/,
    'connection_reset',
    'The connection was reset before an answer came',
  ],
  [/^(ETIMEDOUT|UND_ERR_CONNECT_TIMEOUT)$/, 'timeout', 'Connecting timed out'],
  [/CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$/, 'tls', 'The TLS certificate was not accepted'],
  [/^ERR_(SSL|TLS)_|^EPROTO$/, 'tls', 'The TLS handshake failed'],
];

export function diagnoseError(error: Error): Diagnosis {
  if (error instanceof AddressRefused)
    return { failure: 'address_refused', errorMessage: `The URL ${error.message}.` };
  const { code = '', message } = error as NodeJS.ErrnoException;
  const [, failure = 'other', words = 'The request failed'] =
    CAUSES.find(([codes]) => codes.test(code)) ?? [];
  const detail = [message.includes(code) ? '' : code, message.slice(0, 200).trim()]
    .filter(Boolean)
    .join(': ');
  return { failure, errorMessage: `${words} (${detail}).` };
}

export function diagnoseStatus(code: number): Diagnosis {
  if (code < 300) return { failure: null, errorMessage: null };
  return code < 400
    ? { failure: 'redirect', errorMessage: `The receiver answered ${code}, and redirects are not followed.` }
    : { failure: 'status', errorMessage: `The receiver answered ${code}.` };
}

export const timedOut = (seconds: number): Diagnosis => ({
  failure: 'timeout',
  errorMessage: `The attempt timed out: no answer within ${seconds} s.`,
});
