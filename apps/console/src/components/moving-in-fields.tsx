import { Select, SimpleGrid, Switch, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { useCan } from '../session/permissions';
import { Boundary } from '../ui/boundary';

const STATUSES = graphql(`
  {
    statuses {
      findAll {
        name
      }
    }
  }
`);

function RevisionAndStatus(): ReactNode {
  const statuses = useGraphql(STATUSES).map(({ name }) => name);
  return (
    <SimpleGrid cols={{ base: 1, sm: 2 }}>
      <TextInput name="revision" label="Revision" description="The one that it has there." required />
      <Select
        name="status"
        label="Status"
        description="Past Design, it is released as it is, without a review."
        data={statuses}
        defaultValue={statuses[0]}
      />
    </SimpleGrid>
  );
}

export function MovingInFields(): ReactNode {
  const can = useCan();
  const [isMovingIn, setMovingIn] = useState(false);
  if (!can('components.revision.create') || !can('library.read')) return null;
  return (
    <>
      <Switch
        label="Move it in from another system"
        description="It keeps its revision and status. Give an assembly its BOM first, and then edit it."
        checked={isMovingIn}
        onChange={({ target }) => setMovingIn(target.checked)}
      />
      <Boundary>{isMovingIn && <RevisionAndStatus />}</Boundary>
    </>
  );
}
