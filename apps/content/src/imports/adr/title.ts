import { isStatusAlone, statusIn } from './status';
import { folded, TEMPLATE_WORD } from './vocabulary';

export interface Title {
  /** Without the number, the tag and words such as "ADR". */
  text: string;
  number: number | undefined;
  /** A status in brackets, as in "[Deprecated] Use glue". */
  tag: string | undefined;
  /** It is missing, a placeholder, or only says that this is a record. */
  isGeneric: boolean;
  /** It is what a template has where the title goes. */
  isPlaceholder: boolean;
}

const DECORATION = /^[\p{Extended_Pictographic}\p{M}\s]+/u;
const RECORD = '(?:(?:architectur(?:e|al) )?decision record|M?ADR)';
const SEPARATOR = '\\s*[.:：)|–—-]';
const NUMBERINGS = [
  new RegExp(
    `^\\[?(?:[A-Z]+-)?(?:${RECORD}|decision|DR)(?:-[A-Z]+(?=-))?[\\p{Pd}_ #:]*(?:(\\d{1,6})|N+|X+)\\]?(?:${SEPARATOR}(?!\\d)\\s*|\\s+|$)`,
    'iu',
  ),
  /^(?:(\d{1,4})|NUMBER|N+)(?:[.:)]| [–—-])\s+/,
  /^\[?(0\d{2,3})\]?[\s-]+/,
  new RegExp(`^${RECORD}(?:\\s*[:：]| [–—-])\\s*`, 'i'),
];
const ENDED = new Set<string | undefined>(['DEPRECATED', 'REJECTED']);
const TAG = /^[[(]([^\])]+)[\])]\s*|\s*[[(]([^\])]+)[\])]$/;
const PLACEHOLDER = new RegExp(
  `^(?:\\[[^\\]]*\\]|\\{.*\\}|<[^>]*>|(?:short |decision |your )?title(?: here| of .*)?|(?:.*\\b${RECORD}s?\\W+)?(?:${TEMPLATE_WORD}))$`,
  'iu',
);
/** In a record that is filled in, these brackets are only left over from its template. */
const BRACKETED_TITLE = /^\[(?!.*(?:tit[lerou]|decision))/;
const GENERIC = new RegExp(`^(?:.* [–—-] )?${RECORD}$`, 'i');

export function readTitle(heading: string): Title {
  const [tagged = '', before, after] = TAG.exec(heading.trim()) ?? [];
  // Round brackets are often part of the title, as in "Publish the API (open)".
  const isTag = (words: string): boolean =>
    isStatusAlone(words) && (tagged.includes('[') || ENDED.has(statusIn([words])?.status));
  const tag = [before ?? after ?? ''].find(isTag);
  const plain = (tag ? heading.replace(tagged, '') : heading).replace(DECORATION, '');
  const numbering = NUMBERINGS.map((pattern) => pattern.exec(plain)).find(Boolean);
  const text = plain.slice(numbering?.[0].length).replace(DECORATION, '').trim();
  const isPlaceholder = PLACEHOLDER.test(folded(text));
  return {
    text,
    number: numbering?.[1] ? Number(numbering[1]) : undefined,
    tag,
    isGeneric: !text || (isPlaceholder && !BRACKETED_TITLE.test(folded(text))) || GENERIC.test(text),
    isPlaceholder,
  };
}
