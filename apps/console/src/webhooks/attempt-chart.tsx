import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { LIVE, useRead } from '../api/queries';
import type { AttemptCount } from '../api/types.generated';
import { Figures } from '../ui/figures';
import { ChoiceFilter, useParameter } from '../ui/filters';
import { Panel } from '../ui/panel';
import { Detail } from '../ui/text';
import './chart.css';

const PERIODS = {
  hour: { interval: 'minute', count: 60, format: { timeStyle: 'short' } },
  day: { interval: 'hour', count: 24, format: { weekday: 'short', hour: 'numeric' } },
  month: { interval: 'day', count: 30, format: { month: 'short', day: 'numeric' } },
} as const;

const OTHER_PERIODS = [
  { value: 'hour', label: 'Last hour' },
  { value: 'month', label: 'Last 30 days' },
];

function Chart({ webhookId }: { webhookId?: string }): ReactNode {
  const [period] = useParameter('period');
  const { format, ...query } = PERIODS[period === 'hour' || period === 'month' ? period : 'day'];
  const { succeeded, failed, waiting, buckets } = useRead(
    '/v1/webhooks/stats',
    { ...query, webhookId },
    LIVE,
  );
  const tallest = Math.max(1, ...buckets.map((bucket) => bucket.succeeded + bucket.failed));
  const timeOf = (bucket?: AttemptCount): string | undefined =>
    bucket && new Date(bucket.start).toLocaleString(undefined, format);
  const rate =
    succeeded + failed > 0 ? `${Math.floor((1000 * succeeded) / (succeeded + failed)) / 10}%` : '–';
  return (
    <Stack>
      <Figures of={{ Succeeded: succeeded, Failed: failed, 'Success rate': rate, 'Waiting now': waiting }} />
      <div>
        <div className="chart" role="img" aria-label={`${succeeded} attempts succeeded and ${failed} failed`}>
          {buckets.map((bucket) => (
            <div
              key={bucket.start}
              title={`${timeOf(bucket)}: ${bucket.succeeded} succeeded, ${bucket.failed} failed`}
            >
              {(['failed', 'succeeded'] as const).map(
                (outcome) =>
                  bucket[outcome] > 0 && (
                    <span
                      key={outcome}
                      className={outcome}
                      style={{ height: `${(100 * bucket[outcome]) / tallest}%` }}
                    />
                  ),
              )}
            </div>
          ))}
        </div>
        <Group justify="space-between" mt={4} gap="xs">
          <Detail>{timeOf(buckets[0])}</Detail>
          <Text size="xs" c="dimmed" className="chart-key">
            <i className="succeeded" /> Succeeded <i className="failed" /> Failed
          </Text>
          <Detail>Now</Detail>
        </Group>
      </div>
    </Stack>
  );
}

/** For one webhook, or for all that the caller may read. */
export function AttemptChart({ webhookId }: { webhookId?: string }): ReactNode {
  return (
    <Panel
      title="Attempts"
      actions={
        <ChoiceFilter small name="period" label="Period" any="Last 24 hours" choices={OTHER_PERIODS} />
      }
    >
      <Chart webhookId={webhookId} />
    </Panel>
  );
}
