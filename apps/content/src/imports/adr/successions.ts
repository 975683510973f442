import { quoted } from '../files/findings';
import { METADATA } from './fields';
import type { Outline } from './outline';
import { BY, folded, kindOf, REPLACED, REPLACES } from './vocabulary';

/** How one record names another: by any of a file's name, a number and a title. */
export interface Reference {
  file?: string;
  number?: number;
  title?: string;
}

export interface Successions {
  supersedes: Reference[];
  supersededBy: Reference[];
}

const ABOUT_LINKS =
  /^[^\p{L}]*(links|related|relations|more information|references|see also|notes|history)/iu;
const SUPERSEDES = new RegExp(
  `(?:^|[,;.(:–—] ?| - |\\band |\\bthis (?:adr |decision |record )?)[^\\p{L}]*(?:(?:part(?:ial)?ly|fully) )?(?:${REPLACES})(?!\\p{L}| (?:${BY})\\b)`,
  'u',
);
const SUPERSEDED_BY = new RegExp(
  `(?:${REPLACED})(?!\\p{L})(?:[^[]{0,25}?[ _-]by\\b|[ _-](?:${BY})\\b|\\W+see\\b|(?=\\W{0,4}(?:\\[|adr)))`,
  'u',
);
const PARTLY =
  /\b(part(ial)?ly|in part|(parts?|aspects?|sections?|portions?) of|teilweise|partiellement|parcialmente)\b/i;
const LINK = /\[((?:[^[\]]|\[[^[\]]*\])*)\]\(((?:[^()]|\([^()]*\))+)\)/g;
/** After these, a line speaks of other records than those that it replaces. */
const DIGRESSION =
  /\b(?:see also|relate[sd]|amend(?:s|ed)|which|because|while)\b|[;,] see\b|(?<!\d)\. \p{Lu}/iu;
const FILE_NAME = /[\p{L}\w.%/-]+\.(?:md|rst|adoc)\b|(?<![\w-])\d{3,8}-\p{L}[\w-]*/gu;
/** "ADR-3", or a number that stands by itself, unlike the one in "replaces 3 servers". */
const NUMBERED =
  /(?:ADR|decision)s?(?:-[a-z]+(?=-))?[\p{Pd}_ #]*(\d{1,6})\b|(?:^[\s:[#]*|, *|and )(\d{1,6})(?=\s*(?:$|[.,:(\])]|and\b))/giu;
const NOTHING =
  /^[^\p{L}\p{N}]*(n\/?a|none|nothing|null|no|tbd|keine?|aucune?|ningun[oa]|nenhuma?)?[^\p{L}\p{N}]*$/iu;

function referencesIn(line: string): Reference[] {
  const end = line.replace(LINK, ({ length }) => '_'.repeat(length)).search(DIGRESSION);
  const text = end < 0 ? line : line.slice(0, end);
  const linked = [...text.matchAll(LINK)].map(([, title, file]) => ({ file, title }));
  const rest = text.replace(LINK, '');
  const named = (rest.match(FILE_NAME) ?? []).map((file) => ({ file }));
  // Beside a link, a number most often names the same record again.
  if (linked.length + named.length > 0) return [...linked, ...named];
  const numbers = [...rest.replace(/\d{4}-\d\d-\d\d/g, '').matchAll(NUMBERED)];
  return numbers.map(([, prefixed, bare]) => ({ number: Number(prefixed ?? bare) }));
}

/** The lines where a record says what it replaces, in groups within which a list can follow its label. */
function passagesOf({ frontMatter, preamble, sections, footer }: Outline): string[][] {
  const labels = { status: '', supersedes: 'Supersedes:', supersededBy: 'Superseded by:' };
  const labelOf = (name: string): string | undefined => labels[kindOf(name) as keyof typeof labels];
  const labelled = (name: string, lines: string[]): string[] =>
    lines.map((line) => `${labelOf(name)} ${line}`.trim());
  return [
    ...frontMatter.flatMap(([name, lines]) => (labelOf(name) === undefined ? [] : [labelled(name, lines)])),
    preamble,
    ...sections.flatMap(({ heading, lines }) => {
      if (labelOf(heading)) return [labelled(heading, lines)];
      const isAboutLinks =
        kindOf(heading.split(':')[0] as string) === 'status' ||
        ABOUT_LINKS.test(heading) ||
        METADATA.test(heading);
      return isAboutLinks ? [[heading, ...lines]] : [];
    }),
    footer,
  ];
}

/** What follows a phrase in a line. Folding keeps the length of composed text, so the place holds in the line itself. */
function after(phrase: RegExp, line: string): string | undefined {
  const found = phrase.exec(folded(line).replace(LINK, ({ length }) => '['.repeat(length)));
  return found ? line.slice(found.index + found[0].length) : undefined;
}

/** The items of a list under a label, up to the next label or the first line that names no record. */
function listAfter(lines: string[]): string[] {
  const end = lines.findIndex(
    (line) => /^[\p{L} ]+:|^relate/iu.test(line) || referencesIn(line).length === 0,
  );
  return end < 0 ? lines : lines.slice(0, end);
}

function linksBy(
  phrase: RegExp,
  opposite: RegExp,
  lines: string[],
  onPartial: (line: string) => void,
): Reference[] {
  return lines.flatMap((line, at) => {
    const rest = after(phrase, line);
    if (rest === undefined) return [];
    const own = rest.slice(0, rest.length - (after(opposite, rest)?.length ?? 0));
    const isLabel = /^\W*$/.test(own);
    return (isLabel ? listAfter(lines.slice(at + 1, at + 50)) : [own]).flatMap((item) => {
      const references = referencesIn(item);
      if (PARTLY.test(`${isLabel ? item : ''} ${line}`.replace(LINK, ''))) {
        if (references.length > 0) onPartial(isLabel ? item : line);
        return [];
      }
      // Plain words count as a title only where nothing but a record can stand.
      const isTitle =
        references.length === 0 && !NOTHING.test(item) && (item.startsWith(':') || phrase === SUPERSEDED_BY);
      return isTitle ? [{ title: item.replace(/^[\s:"“']+|[\s."”']+$/g, '') }] : references;
    });
  });
}

export function successionsIn(outline: Outline, warn: (message: string) => void): Successions {
  const passages = passagesOf(outline).map((lines) => lines.map((line) => line.normalize('NFC')));
  const onPartial = (line: string): void => warn(`${quoted(line)} replaces only a part, so it made no link.`);
  return {
    supersedes: passages.flatMap((lines) => linksBy(SUPERSEDES, SUPERSEDED_BY, lines, onPartial)),
    // The status says so itself when a record is partly superseded.
    supersededBy: passages.flatMap((lines) => linksBy(SUPERSEDED_BY, SUPERSEDES, lines, () => undefined)),
  };
}
