import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { inWords } from './wording';

export type Tone = 'neutral' | 'good' | 'bad' | 'waiting' | 'active';

const STATUSES: Partial<Record<Tone, string[]>> = {
  good: [
    'accepted',
    'active',
    'allowed',
    'approved',
    'created',
    'delivered',
    'dispatched',
    'done',
    'production',
    'released',
    'resolved',
  ],
  bad: ['denied', 'failed', 'failing', 'high', 'rejected'],
  waiting: ['held', 'medium', 'modified', 'on_hold', 'pending', 'prototype', 'queued', 'retrying', 'review'],
  active: ['design', 'frozen', 'in_progress', 'open', 'running'],
};

export const toneOf = (status: string): Tone =>
  (Object.keys(STATUSES) as Tone[]).find((tone) => STATUSES[tone]?.includes(status.toLowerCase())) ??
  'neutral';

export function Pill({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span className="pill" data-tone={tone}>
      {children}
    </span>
  );
}

/** One status has one colour everywhere. */
export function Status({ of }: { of: string }): ReactNode {
  return <Pill tone={toneOf(of)}>{of === 'TODO' ? 'To do' : inWords(of)}</Pill>;
}

export function Tags({ names }: { names: string[] }): ReactNode {
  if (names.length === 0) return null;
  return (
    <Group gap={4}>
      {names.map((name) => (
        <Pill key={name}>{name}</Pill>
      ))}
    </Group>
  );
}
