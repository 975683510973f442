import { METADATA, type Outline } from './outline';
import { SUPERSEDE } from './status';

/** How one record names another. */
export type Reference = { file: string } | { number: number };

export interface Successions {
  supersedes: Reference[];
  supersededBy: Reference[];
}

const ABOUT_LINKS = /^(status|links|related|more information|references|supersede)/i;
const SUPERSEDES = new RegExp(`(?:^|[,;.(] ?)[^\\p{L}]*(?:${SUPERSEDE}es|replaces)\\b(.*)`, 'iu');
const SUPERSEDED_BY = new RegExp(
  `(?:${SUPERSEDE}ed|replaced|deprecated|obsoleted)\\b[^<]{0,25}?[ _-]by\\b(.*)`,
  'i',
);
/** "ADR-3", or a number that stands by itself, unlike the one in "replaces 3 servers". */
const NUMBERED =
  /(?:ADR|decision)[-_ #]*(\d{1,6})\b|(?:^[\s:[#]*|, *|and )(\d{1,6})(?=\s*(?:$|[.,:(\])]|and\b))/gi;

function referencesIn(text: string): Reference[] {
  const linked = [...text.matchAll(/ <([^<>]+)>|\]\(([^()\s]+)\)/g)].map(([, target, raw]) => target ?? raw);
  const named = text.match(/[\w.%/-]+\.md\b|\b\d{3,8}-\p{L}[\w-]*/gu) ?? [];
  const files = linked.length > 0 ? linked : named;
  if (files.length > 0) return files.map((file) => ({ file: file as string }));
  const numbers = text.replace(/\d{4}-\d\d-\d\d/g, '').matchAll(NUMBERED);
  return [...numbers].map(([, prefixed, bare]) => ({ number: Number(prefixed ?? bare) }));
}

function linkLinesOf({ frontMatter, preamble, sections }: Outline): string[] {
  const fields = { status: '', supersedes: 'Supersedes', supersededby: 'Superseded by' };
  const lines = [
    ...Object.entries(fields).flatMap(([key, words]) =>
      (frontMatter.get(key) ?? []).map((value) => `${words} ${value}`),
    ),
    ...preamble,
    ...sections
      .filter(({ heading }) => ABOUT_LINKS.test(heading) || METADATA.test(heading))
      .flatMap(({ heading, lines }) =>
        /^supersede/i.test(heading) ? lines.map((line) => `${heading} ${line}`) : [heading, ...lines],
      ),
  ];
  return lines
    .map((line, at) => (/\bby:?$/i.test(line) ? `${line} ${lines[at + 1] ?? ''}` : line))
    .filter((line) => !/\b(part(ial)?ly|in part)\b/i.test(line));
}

export function successionsIn(outline: Outline): Successions {
  const lines = linkLinesOf(outline);
  const linksBy = (wanted: RegExp, opposite: RegExp): Reference[] =>
    lines.flatMap((line) => referencesIn(wanted.exec(line)?.[1]?.replace(opposite, '') ?? ''));
  return { supersedes: linksBy(SUPERSEDES, SUPERSEDED_BY), supersededBy: linksBy(SUPERSEDED_BY, SUPERSEDES) };
}
