import type { QueryContext } from '@countersign/cqrs';
import { anyId } from '@countersign/database';
import { type Expression, expressionBuilder, type SqlBool } from 'kysely';
import { hasAnyLabel } from '../../collaboration/labels';

const eb = expressionBuilder<object, never>();

/** A condition on lower-case text. Words match inside others, as pieces of part numbers must. */
export function hasEveryWord(text: Expression<string>, search: string): Expression<SqlBool> {
  const words = search.toLowerCase().match(/\S+/g) ?? [];
  return eb.and(words.map((word) => eb(text, 'like', `%${word.replace(/[\\%_]/g, '\\$&')}%`)));
}

/** A filter must not reveal labels to someone who may not read them. */
export function isLabelled(
  subjectId: Expression<string>,
  libraryId: Expression<string>,
  labelIds: string[],
  context: QueryContext,
): Expression<SqlBool> {
  const readable = context.libraryIds.filter((id) => context.can('labels.read', id));
  if (readable.length === 0) context.require('labels.read');
  return eb.and([eb(libraryId, '=', anyId(readable)), hasAnyLabel(subjectId, labelIds)]);
}
