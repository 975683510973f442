import type { View } from '@countersign/access';
import { type Import, type ImportKind, type ImportResult, invalidTransition } from '@countersign/contracts';
import type { EventMetadata, Upcaster } from '@countersign/event-store';

/** Whether an import is running, and how far it has come, is known to its job and is not history. */
export type ImportState = Omit<Import, 'progress' | 'createdByName'> & {
  /** Its starter's, in which a BOM is matched with the library. */
  view: View;
};

export type ImportEnded =
  | { type: 'ImportCompleted'; result: ImportResult; warnings: string[] }
  | { type: 'ImportFailed'; code: string; problems: string[] }
  | { type: 'ImportCancelled' };

export type ImportEvent =
  { type: 'ImportQueued'; kind: ImportKind; name: string | null; dryRun: boolean; view: View } | ImportEnded;

const MAX_MESSAGES = 100;
const PROBLEMS_IN_ERROR = 3;

export const initialState: ImportState = {
  id: '',
  libraryId: '',
  kind: 'bom',
  name: null,
  dryRun: false,
  view: 'working',
  status: 'queued',
  result: null,
  warnings: [],
  error: null,
  errorCode: null,
  problems: [],
  createdBy: '',
  createdAt: '',
  finishedAt: null,
};

export function evolve(state: ImportState, event: ImportEvent, metadata: EventMetadata): ImportState {
  const { streamId: id, libraryId, actorId, occurredAt } = metadata;
  const ended = { ...state, finishedAt: occurredAt };
  switch (event.type) {
    case 'ImportQueued': {
      const { kind, name, dryRun, view } = event;
      const origin = {
        id,
        libraryId: libraryId as string,
        createdBy: actorId as string,
        createdAt: occurredAt,
      };
      return { ...state, ...origin, kind, name, dryRun, view };
    }
    case 'ImportCompleted':
      return { ...ended, status: 'done', result: event.result, warnings: event.warnings };
    case 'ImportFailed': {
      const { code, problems } = event;
      const more = problems.length > PROBLEMS_IN_ERROR ? ' See problems for the rest.' : '';
      const error = problems.slice(0, PROBLEMS_IN_ERROR).join(' ') + more;
      return { ...ended, status: 'failed', error, errorCode: code, problems };
    }
    case 'ImportCancelled':
      return { ...ended, status: 'cancelled' };
  }
}

export const importsGainAView: Upcaster = (event) =>
  event.type === 'ImportQueued' ? { ...event, view: 'working' } : event;

function abridged(messages: string[]): string[] {
  const rest = messages.length - MAX_MESSAGES;
  return rest > 0 ? [...messages.slice(0, MAX_MESSAGES), `There are ${rest} more.`] : messages;
}

export const completed = (result: ImportResult, warnings: string[]): ImportEnded => ({
  type: 'ImportCompleted',
  result,
  warnings: abridged(warnings),
});

export const failed = (code: string, problems: string[]): ImportEnded => ({
  type: 'ImportFailed',
  code,
  problems: abridged(problems),
});

/** An import ends once, so a cancellation and a completion that race cannot both happen. */
export function end({ status }: ImportState, ending: ImportEnded): ImportEvent[] {
  if (status !== 'queued') throw invalidTransition(`The import has already ended: it is ${status}.`);
  return [ending];
}
