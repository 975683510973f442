import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { type FragmentOf, graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useRecordPath } from '../session/library';
import { Notice } from '../ui/notice';
import { More, useGradually } from '../ui/rows';
import { Pill } from '../ui/status';
import { RecordLink } from '../ui/text';
import { counted } from '../ui/wording';

const WARNING = graphql(`
  fragment Warned on Warning {
    message
    isBlocking
    component {
      id
      name
    }
  }
`);
const OF_ORDER = graphql(
  `
    query ($id: ID!) {
      changeOrders {
        warnings(id: $id) {
          ...Warned
        }
      }
    }
  `,
  [WARNING],
);
const OF_DELETION = graphql(
  `
    query ($id: ID!) {
      components {
        deletionWarnings(id: $id) {
          ...Warned
        }
      }
    }
  `,
  [WARNING],
);

function WarningList({ of }: { of: FragmentOf<typeof WARNING>[] }): ReactNode {
  const pathOf = useRecordPath();
  const blockingFirst = of.toSorted((one, other) => Number(other.isBlocking) - Number(one.isBlocking));
  const listing = useGradually(blockingFirst, 8);
  if (of.length === 0) return null;
  return (
    <Notice tone="waiting" title={counted(of.length, 'warning')}>
      {listing.items.map(({ message, isBlocking, component }, index) => (
        <Text key={index} mt={2}>
          {message}{' '}
          {component && <RecordLink to={pathOf('component', component.id)}>({component.name})</RecordLink>}{' '}
          {isBlocking && <Pill tone="bad">The policy refuses this</Pill>}
        </Text>
      ))}
      <More listing={listing} />
    </Notice>
  );
}

export function Warnings({ id }: { id: string }): ReactNode {
  return <WarningList of={useGraphql(OF_ORDER, { id })} />;
}

export function DeletionWarnings({ id }: { id: string }): ReactNode {
  return <WarningList of={useGraphql(OF_DELETION, { id })} />;
}
