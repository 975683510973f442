import { invalid, isInstant, type LogPosition } from '@countersign/contracts';
import { validate as isUuid } from 'uuid';

/** Cursors sort as their events do, so they also merge the services' logs. */
export const cursorOf = ({ occurredAt, streamId, version }: LogPosition): string =>
  `${occurredAt}_${streamId}_${String(version).padStart(9, '0')}`;

export function positionAt(cursor: string): LogPosition {
  const [occurredAt, streamId = '', version = ''] = cursor.split('_');
  if (!isInstant(occurredAt) || !isUuid(streamId) || !/^\d{9}$/.test(version)) {
    throw invalid('cursor', 'must be one that an earlier page gave');
  }
  return { occurredAt: new Date(occurredAt).toISOString(), streamId, version: Number(version) };
}
