import { decode } from '../files/decode';
import { Findings, quoted, UnreadableFile } from '../files/findings';
import type { AdrOptions, StoredFile } from '../jobs/job';
import { type Outline, outlineOf } from './outline';
import { type Facts, factsOf, hasKnownStatus, statesStatus } from './record';
import { isMarkdown, numberOf, segmentsOf, stemOf } from './source-keys';

export interface AdrRecord extends Facts {
  file: string;
  key: string;
  statement: string;
  rationale: string;
}

export interface Skipped {
  file: string;
  reason: string;
}

export interface ParsedAdrs {
  records: AdrRecord[];
  skipped: Skipped[];
  warnings: string[];
}

const MAX_RECORD_LENGTH = 1_000_000;
const MAX_TITLE_LENGTH = 1000;

const INDEX = /^(\d+[-_ ])?(adr[-_ ])?(readme|_?index|toc|summary|changelog|contributing|_sidebar)$/;
/** "0007-template" is a template, and "0007-template-engine" is a decision about one. */
const TEMPLATE =
  /^[\W_]*(([\dnx]+|m?adr|decision|record|nygard)[-_ ])*template$|^(m?adr[-_ ])?template[-_ .]/;
const PLACEHOLDER_TITLE = /^(\[[^\]]*\]|\{[^}]*\}|<[^>]*>|(short )?title|(adr )?template)$/i;
const RECORD_SECTION = /context|decision\b(?! (log|records?))|consequences/i;
const NUMBERING =
  /^(?:\[?ADR[-_ #]*(?:\d+|N+|X+)\]?\s*[.:)–—-]?|(?:\d{1,4}|NUMBER|N+)(?:[.:)]| [–—-])|0\d{2,3})\s+/i;

function reasonToSkipName(file: string): string | undefined {
  const segments = segmentsOf(file);
  if (!isMarkdown(file) || segments.at(-1)?.startsWith('.')) return 'It is not Markdown.';
  if (INDEX.test(stemOf(file))) return 'It is an index.';
  return TEMPLATE.test(stemOf(file)) || segments.at(-2) === 'templates' ? 'It is a template.' : undefined;
}

function reasonToSkip(file: string, outline: Outline, title: string | undefined): string | undefined {
  if (title && PLACEHOLDER_TITLE.test(title) && !hasKnownStatus(outline)) return 'It is a template.';
  if (!title && !outline.body) return 'It is empty.';
  const isRecord =
    numberOf(stemOf(file)) !== undefined ||
    statesStatus(outline) ||
    outline.sections.some(({ heading }) => RECORD_SECTION.test(heading));
  return isRecord ? undefined : 'It has no number, status, context or decision.';
}

function readOne(
  { name: file, content }: StoredFile,
  options: AdrOptions,
  findings: Findings,
): AdrRecord | Skipped {
  const byName = reasonToSkipName(file);
  if (byName) return { file, reason: byName };
  const warn = (message: string): void => findings.warn(`${file}: ${message}`);
  const { text, doubt } = decode(content, options.encoding);
  if (text.length > MAX_RECORD_LENGTH)
    throw new UnreadableFile(`A record may have ${MAX_RECORD_LENGTH} characters at most.`);

  const outline = outlineOf(text);
  const title = (outline.frontMatter.get('title')?.[0] ?? outline.title)?.trim().replace(NUMBERING, '');
  const reason = reasonToSkip(file, outline, title);
  if (reason) return { file, reason };
  if (doubt) warn(doubt);

  const key = stemOf(file);
  const statement = title || key.replace(/^[\d_-]+(?=.)/, '').replace(/[-_]+/g, ' ');
  if (!title) warn(`it has no title, so it is called ${quoted(statement)}.`);
  if (statement.length > MAX_TITLE_LENGTH)
    throw new UnreadableFile(`A title may have ${MAX_TITLE_LENGTH} characters at most.`);
  return { file, key, statement, rationale: outline.body, ...factsOf(outline, key, warn) };
}

/** Records of one name in different folders are told apart by their folders. */
function separateNamesakes(records: AdrRecord[], findings: Findings): void {
  for (const namesakes of Map.groupBy(records, ({ key }) => key).values()) {
    if (namesakes.length === 1) continue;
    for (const record of namesakes)
      record.key = [...segmentsOf(record.file).slice(-2, -1), record.key].join('/');
    if (new Set(namesakes.map(({ key }) => key)).size < namesakes.length)
      findings.refuse(`${namesakes[0]?.file}: several records have this name. Send them with their folders.`);
  }
}

/** Reads a set of architecture decision records, or throws all that is wrong with it. */
export function readAdrs(files: StoredFile[], options: AdrOptions = {}): ParsedAdrs {
  const findings = new Findings();
  const read = files
    .toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
    .flatMap((file) => {
      try {
        return [readOne(file, options, findings)];
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        findings.refuse(`${file.name}: ${error.message}`);
        return [];
      }
    });
  const records = read.filter((each) => 'key' in each);
  separateNamesakes(records, findings);
  findings.throwIfRefused();
  if (records.length === 0) findings.warn('None of the files is a decision record.');
  return { records, skipped: read.filter((each) => 'reason' in each), warnings: findings.warnings };
}
