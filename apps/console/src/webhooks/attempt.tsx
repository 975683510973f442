import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DeliveryAttempt } from '../api/types.generated';
import { Pill } from '../ui/status';
import { Verbatim } from '../ui/text';
import { inWords } from '../ui/wording';

/** The API describes headers only as JSON. */
const headerLines = (headers: unknown): string[] =>
  Object.entries(headers ?? {}).map(([name, value]) => `${name}: ${value}`);
const message = (head: string[], body: string | null): string =>
  [...head, ...(body ? ['', body] : [])].join('\n');

export function AttemptOutcome({
  attempt: { failure, responseCode },
}: {
  attempt: DeliveryAttempt;
}): ReactNode {
  return (
    <Pill tone={failure ? 'bad' : 'good'}>
      {responseCode ? `HTTP ${responseCode}` : inWords(failure ?? 'delivered')}
    </Pill>
  );
}

/** One request and its answer, as they went over the wire. */
export function Exchange({ attempt, body }: { attempt: DeliveryAttempt; body: string | null }): ReactNode {
  const { url, requestHeaders, responseCode, responseHeaders, responseBody, errorMessage } = attempt;
  return (
    <Stack gap={6}>
      <Text size="xs" fw={600}>
        Answer
      </Text>
      <Verbatim label="Answer">
        {responseCode
          ? message([`HTTP ${responseCode}`, ...headerLines(responseHeaders)], responseBody)
          : (errorMessage ?? 'None')}
      </Verbatim>
      <Text size="xs" fw={600} mt={4}>
        Request
      </Text>
      <Verbatim label="Request">
        {message(
          [`POST ${url}`, ...headerLines(requestHeaders)],
          body ?? '(You may not read this event’s subject.)',
        )}
      </Verbatim>
    </Stack>
  );
}
