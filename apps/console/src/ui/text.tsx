import { Group, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { Link, type LinkProps } from 'react-router';

/** What a person wrote, with its line breaks and never as markup. */
export function Prose({ children }: { children: ReactNode }): ReactNode {
  return <Text className="prose">{children}</Text>;
}

export function Mono({ children }: { children: ReactNode }): ReactNode {
  return <span className="mono">{children}</span>;
}

/** A line of lesser detail, under a name. */
export function Detail({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text size="xs" c="dimmed" mt={2} style={{ overflowWrap: 'anywhere' }}>
      {children}
    </Text>
  );
}

/** Bytes that someone else sent, such as a receiver's answer. */
export function Verbatim({ label, children }: { label: string; children: string }): ReactNode {
  return (
    <pre className="verbatim mono prose" role="group" aria-label={label} tabIndex={0}>
      {children}
    </pre>
  );
}

export function RecordLink(props: LinkProps): ReactNode {
  return <Link className="record-link" {...props} />;
}

/** Something on the left, and its status or controls on the right. */
export function Spread({ end, children }: { end: ReactNode; children: ReactNode }): ReactNode {
  return (
    <Group justify="space-between" align="flex-start" wrap="nowrap" gap="sm">
      <div style={{ minWidth: 0 }}>{children}</div>
      <Group gap={6} wrap="nowrap" flex="none">
        {end}
      </Group>
    </Group>
  );
}

/** Names and values. Those without a value are left out. */
export function Facts({ of }: { of: Record<string, ReactNode> }): ReactNode {
  const given = Object.entries(of).filter(([, value]) => value || value === 0);
  return (
    <dl className="facts">
      {given.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
