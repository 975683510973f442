import { decode } from '../files/decode';
import { Findings, UnreadableFile } from '../files/findings';
import type { AdrOptions, StoredFile } from '../jobs/job';
import { orderOf } from './dates';
import { fieldsOf } from './fields';
import { asMarkdown } from './markup';
import { reasonToSkip, reasonToSkipName } from './not-records';
import { outlineOf } from './outline';
import { type Facts, factsOf, type Source } from './record';
import { isMarkdown, keyWithFolder, stemOf } from './source-keys';
import { isDate } from './vocabulary';

export interface AdrRecord extends Facts {
  file: string;
  key: string;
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

function open(
  { name: file, content }: StoredFile,
  options: AdrOptions,
  findings: Findings,
): Source | Skipped {
  const warn = (message: string): void => findings.warn(`${file}: ${message}`);
  const byName = reasonToSkipName(file, warn);
  if (byName) return { file, reason: byName };
  const { text, doubt } = decode(content, options.encoding);
  if (text.length > MAX_RECORD_LENGTH)
    throw new UnreadableFile(`A record may have ${MAX_RECORD_LENGTH} characters at most.`);

  const outline = outlineOf(asMarkdown(file, text));
  const source = { file, outline, fields: fieldsOf(outline), warn };
  const reason = reasonToSkip(source);
  if (reason) return { file, reason };
  if (doubt) warn(doubt);
  return source;
}

/** Records of one name in different folders are told apart by their folders. */
function separateNamesakes(records: AdrRecord[], findings: Findings): void {
  for (const namesakes of Map.groupBy(records, ({ key }) => key).values()) {
    if (namesakes.length === 1) continue;
    for (const record of namesakes) record.key = keyWithFolder(record.file);
    if (new Set(namesakes.map(({ key }) => key)).size < namesakes.length)
      findings.refuse(`${namesakes[0]?.file}: several records have this name. Send them with their folders.`);
  }
}

/** Reads a set of architecture decision records, or throws all that is wrong with it. */
export function readAdrs(files: StoredFile[], options: AdrOptions = {}): ParsedAdrs {
  const findings = new Findings();
  const inMarkdown = new Set(
    files
      .map(({ name }) => name)
      .filter(isMarkdown)
      .map(keyWithFolder),
  );
  const opened = files
    .toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
    .flatMap((file) => {
      if (!isMarkdown(file.name) && inMarkdown.has(keyWithFolder(file.name)))
        return [{ file: file.name, reason: 'A Markdown file has the same name.' }];
      try {
        return [open(file, options, findings)];
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        findings.refuse(`${file.name}: ${error.message}`);
        return [];
      }
    });

  const sources = opened.filter((each) => 'outline' in each);
  const dates = sources.flatMap(({ fields }) => fields.filter(({ kind }) => isDate(kind)));
  const order = orderOf(dates.flatMap(({ lines }) => lines));
  const records = sources.map((source): AdrRecord => {
    const { file, outline } = source;
    const facts = factsOf(source, order);
    if (facts.statement.length > MAX_TITLE_LENGTH)
      findings.refuse(`${file}: A title may have ${MAX_TITLE_LENGTH} characters at most.`);
    return { file, key: stemOf(file), rationale: outline.body, ...facts };
  });
  separateNamesakes(records, findings);
  findings.throwIfRefused();
  if (records.length === 0) findings.warn('None of the files is a decision record.');
  return {
    records,
    skipped: opened.filter((each) => 'reason' in each),
    warnings: [...new Set(findings.warnings)],
  };
}
