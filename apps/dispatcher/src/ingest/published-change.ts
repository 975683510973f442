import { invalid, isInstant, isRecord, isStorable, snakeCase } from '@countersign/contracts';
import { v7 as uuid } from 'uuid';
import { type Catalogue, isOperational } from '../subscriptions/event-types/catalogue';
import type { IncomingEvent } from './incoming-event';
import { keyOf } from '../events/event';
import { memberOfEach } from '../events/json-text';

export const MAX_EVENTS = 1000;
const MAX_ID_LENGTH = 200;
const MAX_DATA_DEPTH = 64;
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** What is known of a message apart from its text. Nothing in the text can change it. */
export interface MessageMetadata extends Pick<
  IncomingEvent,
  'organizationId' | 'libraryId' | 'receivedAt' | 'requestId' | 'traceparent'
> {
  /** Its sequence number in the stream. */
  streamSequence?: number;
  /** Over HTTP, ids and the time may be left out: the publisher learns them from the answer. */
  fillsGaps?: boolean;
}

type Fields = Record<string, unknown>;

const given = (fields: Fields, name: string): unknown => fields[name] ?? fields[snakeCase(name)] ?? undefined;

function idIn(value: unknown, path: string): string {
  if (value === undefined) throw invalid(path, 'is required');
  if (typeof value === 'string' && value !== '' && value.length <= MAX_ID_LENGTH && isStorable(value))
    return value;
  throw invalid(path, `must be text of 1 to ${MAX_ID_LENGTH} characters, without NUL or unpaired surrogates`);
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (depth >= MAX_DATA_DEPTH) return true;
  for (const item of Object.values(value)) if (isTooDeep(item, depth + 1)) return true;
  return false;
}

export function textOf(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    throw invalid('message', 'must be UTF-8');
  }
}

function parseObject(text: string): Fields {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw invalid('message', `must be JSON (${(error as Error).message})`);
  }
  if (!isRecord(value)) throw invalid('message', 'must be a JSON object');
  return value;
}

/** Checks a publisher's message, and throws a problem that names what is wrong. Each event's data stays its own text. */
export function readChange(text: string, metadata: MessageMetadata, catalogue: Catalogue): IncomingEvent[] {
  const { organizationId, libraryId, receivedAt, requestId, traceparent, streamSequence, fillsGaps } =
    metadata;
  const change = parseObject(text);
  const orNewId = (id: unknown): unknown => id ?? (fillsGaps ? uuid() : undefined);
  const changeId = idIn(orNewId(given(change, 'changeId')), 'changeId');
  const time = given(change, 'occurredAt') ?? (fillsGaps ? receivedAt : undefined);
  if (!isInstant(time))
    throw invalid('occurredAt', 'must be an ISO 8601 time with a zone, such as 2030-01-31T09:00:00Z');
  const occurredAt = new Date(time).toISOString();
  const isComplete = change.complete ?? given(change, 'changeId') === undefined;
  if (typeof isComplete !== 'boolean') throw invalid('complete', 'must be true or false');
  const { events } = change;
  if (!Array.isArray(events) || events.length === 0 || events.length > MAX_EVENTS)
    throw invalid('events', `must be a list of 1 to ${MAX_EVENTS} events`);

  const texts = memberOfEach(text, 'events', 'data');
  return events.map((event: unknown, index): IncomingEvent => {
    const path = `events[${index}]`;
    if (!isRecord(event)) throw invalid(path, 'must be an object');
    const id = idIn(orNewId(event.id), `${path}.id`);
    const type = catalogue.require(idIn(event.type, `${path}.type`), `${path}.type`);
    if (isOperational(type.name))
      throw invalid(`${path}.type`, `has "${type.name}", which only the dispatcher publishes`);
    const subjectId = idIn(given(event, 'subjectId'), `${path}.subjectId`);
    if (!isRecord(event.data) || isTooDeep(event.data))
      throw invalid(`${path}.data`, `must be an object at most ${MAX_DATA_DEPTH} levels deep`);
    const problem = catalogue.problemWith(type, event.data);
    if (problem) throw invalid(`${path}.data`, `must fit the schema of ${type.name} (${problem})`);
    return {
      key: keyOf(organizationId, id),
      organizationId,
      libraryId,
      id,
      changeId,
      type: type.name,
      subjectId,
      permission: type.permission,
      occurredAt,
      receivedAt,
      data: texts[index] as string,
      snapshot: null,
      requestId,
      traceparent,
      rank: streamSequence && streamSequence * MAX_EVENTS + index,
      isComplete,
    };
  });
}
