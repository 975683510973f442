import { invalid, isRecord, type WebhookFilter } from '@countersign/contracts';
import type { Event } from '../../events/event';
import { itemsOf, memberOf } from '../../events/json-text';

const MAX_CONDITIONS = 20;

/** Only a filter on data needs more than the subject. */
export type Filterable = Pick<Event, 'subjectId'> & Partial<Pick<Event, 'data' | 'snapshot'>>;

const isExact = (value: unknown): boolean =>
  typeof value === 'number'
    ? Math.abs(value) <= Number.MAX_SAFE_INTEGER
    : typeof value !== 'object' || !value;

export function checkFilter({ data }: WebhookFilter): void {
  if (data === undefined) return;
  if (!isRecord(data) || Object.keys(data).length > MAX_CONDITIONS)
    throw invalid('filter.data', `must be an object with at most ${MAX_CONDITIONS} paths`);
  for (const [path, wanted] of Object.entries(data)) {
    const values = [wanted].flat();
    if (values.length > 0 && values.every(isExact)) continue;
    throw invalid(
      'filter.data',
      `must give "${path}" a text, number, boolean or null, or a list of those; write a very large number as text`,
    );
  }
}

function textAt(json: string | null | undefined, path: string): string | undefined {
  return path.split('.').reduce((text, name) => text && memberOf(text, name), json ?? undefined);
}

/** A text also equals a number with the same digits, which is how a number too large for a double is matched. */
function equals(text: string, wanted: unknown): boolean {
  return JSON.parse(text) === wanted || (text === wanted && /^-?\d/.test(text));
}

function holds({ data, snapshot }: Filterable, path: string, wanted: unknown): boolean {
  const text = textAt(data, path) ?? textAt(snapshot, path);
  if (text === undefined) return false;
  const found = text.startsWith('[') ? itemsOf(text) : [text];
  return [wanted].flat().some((value) => found.some((each) => equals(each, value)));
}

export function passes({ subjects, data = {} }: WebhookFilter, event: Filterable): boolean {
  const isSubject = (pattern: string): boolean =>
    pattern.endsWith('*') ? event.subjectId.startsWith(pattern.slice(0, -1)) : event.subjectId === pattern;
  return (
    (subjects?.some(isSubject) ?? true) &&
    Object.entries(data).every(([path, wanted]) => holds(event, path, wanted))
  );
}
