import { dateIn } from './dates';
import type { Outline } from './outline';
import { isStatusAlone } from './status';
import { type FieldKind, isDate, kindOf } from './vocabulary';

/** Something that a record says about itself. */
export interface Field {
  /** As written, or the place of a value that has no name. */
  name: string;
  kind: FieldKind | undefined;
  lines: string[];
  /** Front matter is no part of the rationale, so a field of it that is not used is not kept. */
  isFrontMatter: boolean;
  /** Its kind was told from its value alone. */
  isGuess: boolean;
}

/** The heading of a section that holds fields, as the lines under the title do. */
export const METADATA =
  /^[^\p{L}]*(meta[ -]?(data|daten|donn[ée]es|datos|dados)?|header|summary|details|info(rmation)?)$/iu;

const LABELLED = /^([^:：[\]]{1,40})[:：](?!\/\/)(.*)$/;
const BETWEEN_FIELDS = / ?[|·•] ?(?=\p{L}[\p{L} ]{1,20}:)| (?=(?:Status|Date|Deciders|Authors?):)/u;
const BADGE = /shields\.io\/badge\/status-([^-)]+)/i;
const MAX_NAME_WORDS = 3;

function field(name: string, lines: string[], isFrontMatter = false): Field {
  const kind = kindOf(name);
  const isGuess = !kind && lines.length === 1 && isStatusAlone(lines[0] as string);
  return { name: name.trim(), kind: isGuess ? 'status' : kind, lines, isFrontMatter, isGuess };
}

/** "Date 2021-03-04" and "Status - Accepted" have no colon, so the name counts only before a value that fits it. */
function withoutColon(line: string): Field | undefined {
  const words = line.split(' ');
  for (let length = Math.min(MAX_NAME_WORDS, words.length - 1); length > 0; length--) {
    const value = words
      .slice(length)
      .join(' ')
      .replace(/^[–—=-] /, '');
    const found = field(words.slice(0, length).join(' '), [value]);
    const isDated = isDate(found.kind) && value.length < 40 && dateIn(value);
    if (
      !/\d/.test(found.name) &&
      !found.isGuess &&
      (isDated || (found.kind === 'status' && isStatusAlone(value)))
    )
      return found;
  }
  return undefined;
}

function unnamed(line: string): Field | undefined {
  const place = { name: 'A line by itself', lines: [line], isFrontMatter: false, isGuess: true };
  const badge = BADGE.exec(line)?.[1];
  if (badge) return { ...place, name: 'A badge', kind: 'status', lines: [badge], isGuess: false };
  if (isStatusAlone(line)) return { ...place, kind: 'status' };
  return line.split(' ').length <= 4 && !line.includes('](') && dateIn(line)
    ? { ...place, kind: 'date' }
    : undefined;
}

function fieldsInLines(text: string[]): Field[] {
  const lines = text.flatMap((line) => line.split(BETWEEN_FIELDS));
  const fields: Field[] = [];
  for (let at = 0; at < lines.length; at++) {
    const [line, next = ''] = [lines[at] as string, lines[at + 1]];
    const [, name = line, value = ''] = LABELLED.exec(line) ?? [];
    if (value.trim() && !/\d$/.test(name)) fields.push(field(name, [value.trim()]));
    // A name may stand alone, with its value on the next line.
    else if (
      kindOf(name) &&
      !/\d/.test(name) &&
      !isStatusAlone(line) &&
      next &&
      !/^[\p{L} ]+[:：]/u.test(next)
    ) {
      fields.push(field(name, [next]));
      at++;
    } else fields.push(...[withoutColon(line) ?? unnamed(line) ?? []].flat());
  }
  return fields;
}

/** Sections called "Data", "Labels" or "State" are most often about the decision's subject, so their text must fit too. */
function isSectionOf(kind: FieldKind, name: string, first: string): boolean {
  if (isDate(kind)) return /\bdat(e|um)\b/i.test(name) || !!dateIn(first);
  if (kind === 'tags') return /tags?\W*$/i.test(name);
  return /^\W*state\W*$/i.test(name) ? isStatusAlone(first) : kind !== 'number';
}

function fieldsOfSection(heading: string, lines: string[]): Field[] {
  if (METADATA.test(heading)) return fieldsInLines(lines);
  const [, name = heading, value = ''] = LABELLED.exec(heading) ?? [];
  const kind = kindOf(name);
  if (!kind || !isSectionOf(kind, name, value.trim() || (lines[0] ?? ''))) return [];
  // The section of one field may hold others, as when the date stands under "Status".
  const others = fieldsInLines(lines).filter(
    (other) => !other.isGuess && other.kind !== kind && isDate(other.kind),
  );
  const own = lines.map((line) => {
    const [, label = '', rest = ''] = LABELLED.exec(line) ?? [];
    return kindOf(label) === kind && rest.trim() ? rest.trim() : line;
  });
  return [field(name, [value.trim(), ...own].filter(Boolean)), ...others];
}

/** Every field of a record: from its front matter, the lines under its title, sections of their own, and its footer. */
export function fieldsOf({ frontMatter, preamble, sections, footer }: Outline): Field[] {
  return [
    ...frontMatter.map(([name, lines]) => field(name, lines, true)),
    ...fieldsInLines(preamble),
    ...sections.flatMap(({ heading, lines }) => fieldsOfSection(heading, lines)),
    ...fieldsInLines(footer).filter(({ isGuess }) => !isGuess),
  ];
}

/** The fields of a kind that have a value. */
export const fieldsOfKind = (fields: Field[], wanted: FieldKind): Field[] =>
  fields.filter(({ kind, lines }) => kind === wanted && lines.length > 0);
