import { type Message, type MessageClass, query, type ServiceName } from '../message';
import { Field } from '../shapes/fields';
import { json } from '../shapes/types';
import type { AuditFilter } from './audit';

/** An event's place in the order of all services' logs together. */
export interface LogPosition {
  occurredAt: string;
  streamId: string;
  version: number;
}

export interface LoggedEvent extends LogPosition {
  kind: string;
  type: string;
  libraryId: string | null;
  actorId: string | null;
  requestId: string;
  data?: Record<string, unknown>;
}

export interface LogSelection extends Pick<AuditFilter, 'actorId' | 'subjectId' | 'from' | 'to'> {
  organizationId: string;
  /** Each kind of stream that may be shown, with where; null is the organization as a whole. */
  places: Record<string, (string | null)[]>;
  /** Where, and of which kind, only some types of event may be shown. */
  restriction?: { kind: string; libraryIds: string[]; types: string[] };
  before?: LogPosition;
  limit: number;
  withData: boolean;
  withTotal: boolean;
}

export interface LogExcerpt {
  /** Newest first. */
  events: LoggedEvent[];
  total: number | null;
}

export type ReadLog = Message<LogExcerpt> & { selection: LogSelection };

/** Every service that keeps a log answers this under its own name. */
export function readLog(service: ServiceName): MessageClass<ReadLog> {
  class ReadServiceLog extends query(`${service}.log.read`, {
    summary: 'Gives part of an organization’s events, for the audit trail.',
    permission: 'service',
    answer: json<LogExcerpt>(),
  }) {
    @Field(json<LogSelection>()) selection!: LogSelection;
  }
  return ReadServiceLog;
}
