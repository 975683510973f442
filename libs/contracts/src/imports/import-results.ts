import { Field, Optional } from '../shapes/fields';
import {
  choice,
  flag,
  id,
  integer,
  list,
  nullable,
  number,
  object,
  text,
  time,
  type ValueOf,
} from '../shapes/types';
import { ColumnMapping } from './bom-options';

export const MAX_DETAILS = 1000;

const outcome = choice('ImportOutcome', ['created', 'matched', 'skipped']);
const existingId = { description: 'Null for what a dry run would create.' };

export class ImportedLine {
  @Field(integer()) row!: number;
  @Field(integer(), { description: '1 for the lines of the assembly itself.' }) level!: number;
  @Field(outcome) outcome!: ValueOf<typeof outcome>;
  @Field(nullable(id), existingId) componentId!: string | null;
  @Field(text()) name!: string;
  @Field(nullable(text())) partNumber!: string | null;
  @Field(nullable(text())) manufacturer!: string | null;
  @Field(nullable(text())) description!: string | null;
  @Field(number()) quantity!: number;
  @Optional(nullable(text())) unit?: string | null;
  @Field(list(text())) designators!: string[];
  @Field(flag) doNotPopulate!: boolean;
}

const fieldUse = choice('RecordFieldUse', [
  'title',
  'number',
  'status',
  'date',
  'tags',
  'supersedes',
  'superseded_by',
  'rationale',
  'nothing',
]);

export class RecordField {
  @Field(text(), { description: 'As the file has it, or the place of a value that has no name.' })
  name!: string;
  @Field(fieldUse, {
    description:
      '`rationale`: it only stays in the text. `nothing`: it is front matter for which a decision has no place.',
  })
  usedAs!: ValueOf<typeof fieldUse>;
}

export class ImportedRecord {
  @Field(text()) file!: string;
  @Field(outcome) outcome!: ValueOf<typeof outcome>;
  @Optional(text(), { description: 'Why it was skipped.' }) reason?: string;
  @Optional(nullable(id), existingId) decisionId?: string | null;
  @Optional(text()) statement?: string;
  @Optional(text(), { description: 'As the file has it.' }) status?: string;
  @Optional(nullable(integer())) number?: number | null;
  @Optional(nullable(time)) decidedAt?: string | null;
  @Optional(list(text()), { description: 'Source keys.' }) supersedes?: string[];
  @Optional(list(text()), { description: 'Source keys.' }) supersededBy?: string[];
  @Optional(list(object(RecordField)), { description: 'What became of each of its fields.' })
  fields?: RecordField[];
  @Optional(list(text()), {
    description: 'The statements of the accepted decisions that it seems to contradict.',
  })
  conflictsWith?: string[];
}

const ofBom = (description: string): { description: string } => ({
  description: `For a BOM: ${description}`,
});

export class ImportResult {
  @Field(integer(), { description: 'Parts or decisions that are new.' }) created!: number;
  @Field(integer(), { description: 'Parts or decisions that the library already had.' }) matched!: number;
  @Optional(integer(), { description: 'For ADRs: files that are not records.' }) skipped?: number;
  @Optional(nullable(id), existingId) assemblyId?: string | null;
  @Optional(integer(), ofBom('assemblies whose lines changed.')) assembliesChanged?: number;
  @Optional(integer(), ofBom('rows that list a part.')) rows?: number;
  @Optional(number(), ofBom('the pieces in the rows to populate, added up.')) totalQuantity?: number;
  @Optional(text(), ofBom('the encoding and delimiter, or the sheet.')) format?: string;
  @Optional(object(ColumnMapping), ofBom('how the header was understood.')) columns?: ColumnMapping;
  @Optional(list(object(ImportedLine)), ofBom(`the first ${MAX_DETAILS} rows.`)) lines?: ImportedLine[];
  @Optional(list(object(ImportedRecord)), { description: 'For ADRs: each file.' }) records?: ImportedRecord[];
}
