import { type HttpHeader, invalid } from '@countersign/contracts';
import type { Vault } from '@countersign/service';

export const MASK = '***';
const MASKED_CREDENTIALS = `${MASK}:${MASK}`;

const HEADER_NAME = /^[A-Za-z0-9][\w!#$%&'*+.^`|~-]*$/;
const HEADER_VALUE = /^[\t\x20-\x7e]*$/;
const RESERVED_HEADER =
  /^(host|connection|keep-alive|upgrade|expect|te|trailer|transfer-encoding|content-(type|length|encoding)|proxy-.*|webhook-.*|countersign-.*|x-(webhook|duro|hopsule)-signature)$/i;

/** All that is secret about a webhook. It is sealed as one, in `endpoints.sealed_secrets`. */
export interface Secrets {
  signing: string | null;
  previous: { secret: string; until: string } | null;
  /** From the URL, in Base64. */
  basicCredentials: string | null;
  headers: HttpHeader[];
}

export const NO_SECRETS: Secrets = { signing: null, previous: null, basicCredentials: null, headers: [] };

export const sealSecrets = (vault: Vault, secrets: Secrets): string => vault.seal(JSON.stringify(secrets));
export const openSecrets = (vault: Vault, sealed: string): Secrets =>
  JSON.parse(vault.open(sealed)) as Secrets;

/** To bytes, not to text: a password need not be UTF-8, and a stray % stands for itself. */
function percentDecoded(ascii: string): Buffer {
  const decoded = ascii.replace(/%([0-9a-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return Buffer.from(decoded, 'latin1');
}

/** Takes the credentials out of a URL. One that is sent back as it was shown keeps those that are stored. */
export function splitUrl(
  text: string,
  stored: string | null,
): { url: string; basicCredentials: string | null } {
  const url = new URL(text);
  const credentials = `${url.username}:${url.password}`;
  if (credentials === ':') return { url: text, basicCredentials: null };
  if (credentials === MASKED_CREDENTIALS && !stored)
    throw invalid('url', 'has masked credentials; give the real ones');
  url.username = url.password = MASK;
  return {
    url: url.href,
    basicCredentials:
      credentials === MASKED_CREDENTIALS ? stored : percentDecoded(credentials).toString('base64'),
  };
}

/** Checks custom headers. A value that is sent back as it was shown keeps the one that is stored. */
export function mergeHeaders(given: HttpHeader[], stored: HttpHeader[]): HttpHeader[] {
  return given.map(({ name, value }, index) => {
    const isSame = (other: HttpHeader): boolean => other.name.toLowerCase() === name.toLowerCase();
    const field = `headers[${index}]`;
    if (!HEADER_NAME.test(name)) throw invalid(`${field}.name`, 'must be the name of an HTTP header');
    if (RESERVED_HEADER.test(name))
      throw invalid(`${field}.name`, `must not be ${name}, which the dispatcher sets`);
    if (given.findIndex(isSame) < index) throw invalid(`${field}.name`, 'must not be given twice');
    if (!HEADER_VALUE.test(value)) throw invalid(`${field}.value`, 'must be printable ASCII on one line');
    const kept = value === MASK ? stored.find(isSame)?.value : value;
    if (kept === undefined) throw invalid(`${field}.value`, 'is masked; give the real one');
    return { name, value: kept };
  });
}

/** Shorter values would mask innocent text. */
const MIN_MASKED_LENGTH = 8;

/** Masks what a receiver echoes of the secrets that it was sent. */
export function withoutSecrets(text: string, { basicCredentials, headers }: Secrets): string {
  return [basicCredentials ?? '', ...headers.map(({ value }) => value)]
    .filter((secret) => secret.length >= MIN_MASKED_LENGTH)
    .reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
}
