import { dateIn } from './dates';
import { fieldsOfKind } from './fields';
import type { Source } from './record';
import { isReadable, numberOf, segmentsOf, slugOf, stemOf } from './source-keys';
import { statusIn } from './status';
import { readTitle } from './title';
import { folded, isDate, RECORD_SECTION, TEMPLATE_WORD } from './vocabulary';

const INDEX =
  /^(\d+[-_ ])?(adr[-_ ])?(readme([-_.][a-z]{2})?|_?index|toc|summary|changelog|contributing|_sidebar|license|agents|claude)$/;
const ABOUT_RECORDS =
  '(?:[\\dnxy]+|m?adrs?|architect\\w+|decisions?|records?|nygard|short|long|minimal|bare|full|de)';
/** "0007-template" is a template. "0007-template-engine" and "0007-email-template" are decisions about one. */
const TEMPLATE_NAME = new RegExp(
  `^(?:${ABOUT_RECORDS} )*(?:${TEMPLATE_WORD})(?: (?:${ABOUT_RECORDS}|[a-z]{2}))*$`,
  'u',
);
const MENTIONS_TEMPLATE = new RegExp(
  `^(?:m?adr )?(?:${TEMPLATE_WORD})\\b|(?:adr|record|decision|[nx]{3}) ?(?:${TEMPLATE_WORD})$`,
  'u',
);
const DOCUMENT = /\.(docx?|odt|pdf|rtf|html?|org|ya?ml|json)$/i;

const TEMPLATE = 'It is a template.';

/** Why a file is left unread, if its name alone says so. */
export function reasonToSkipName(file: string, warn: (message: string) => void): string | undefined {
  if (segmentsOf(file).at(-1)?.startsWith('.')) return 'It is not Markdown.';
  if (isReadable(file)) return INDEX.test(stemOf(file)) ? 'It is an index.' : undefined;
  if (DOCUMENT.test(file) && numberOf(stemOf(file.replace(DOCUMENT, ''))) !== undefined)
    warn('it may be a record, but only Markdown, reStructuredText and AsciiDoc are read.');
  return 'It is not Markdown.';
}

function hasTemplateName(file: string): boolean {
  const stem = folded(stemOf(file));
  const [slug, isNumbered] = [slugOf(stem), !!numberOf(stem)];
  if (TEMPLATE_NAME.test(slug) || segmentsOf(file).at(-2) === 'templates') return true;
  return (
    !isNumbered &&
    (MENTIONS_TEMPLATE.test(slug) || (numberOf(stem) === 0 && new RegExp(TEMPLATE_WORD).test(slug)))
  );
}

/** Why a file is no record, judged by its name and its content together. */
export function reasonToSkip({ file, outline, fields, warn }: Source): string | undefined {
  const written = fieldsOfKind(fields, 'title')[0]?.lines[0] ?? outline.title ?? '';
  const title = readTitle(written);
  const statuses = fieldsOfKind(fields, 'status').filter(({ isGuess }) => !isGuess);
  const hasStatus = statuses.some(({ lines }) => statusIn(lines));
  const isDated = fields.some(({ kind, lines }) => isDate(kind) && dateIn(lines[0] ?? ''));
  const number = numberOf(stemOf(file));

  if (hasTemplateName(file)) {
    const isFilledIn =
      hasStatus && isDated && !title.isGeneric && !new RegExp(TEMPLATE_WORD).test(folded(written));
    if (isFilledIn)
      warn(
        'it was skipped as a template for its name, although it is filled in. If it is a record, rename it.',
      );
    return TEMPLATE;
  }
  if (title.isPlaceholder && !(hasStatus && (isDated || number))) return TEMPLATE;
  if (!written && !outline.body) return 'It is empty.';
  const isRecord =
    number !== undefined ||
    /^\d{4}/.test(stemOf(file)) ||
    title.number !== undefined ||
    statuses.length > 0 ||
    outline.sections.some(({ heading }) => RECORD_SECTION.test(folded(heading)));
  return isRecord ? undefined : 'It has no number, status, context or decision.';
}
