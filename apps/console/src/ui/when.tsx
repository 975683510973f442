import type { ReactNode } from 'react';

const relative = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });
const SECONDS_IN = { day: 86_400, hour: 3600, minute: 60 } as const;

export const exactly = (at: string): string =>
  new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

function roughly(at: string): string {
  const seconds = (Date.parse(at) - Date.now()) / 1000;
  if (Math.abs(seconds) > 14 * SECONDS_IN.day)
    return new Date(at).toLocaleDateString(undefined, { dateStyle: 'medium' });
  const unit = (['day', 'hour', 'minute'] as const).find((each) => Math.abs(seconds) >= SECONDS_IN[each]);
  if (unit) return relative.format(Math.round(seconds / SECONDS_IN[unit]), unit);
  return seconds > 1 ? 'within a minute' : 'just now';
}

export function When({ at, exact }: { at: string; exact?: boolean }): ReactNode {
  return (
    <time dateTime={at} title={exactly(at)} style={{ whiteSpace: exact ? undefined : 'nowrap' }}>
      {exact ? exactly(at) : roughly(at)}
    </time>
  );
}
