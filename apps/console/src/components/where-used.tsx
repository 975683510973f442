import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { ComponentLink } from '../records/component-link';
import { Nothing } from '../ui/empty';
import { Rows } from '../ui/rows';
import { Detail } from '../ui/text';
import { amountOf } from '../ui/wording';

const USES = graphql(`
  query ($id: ID!) {
    assemblies {
      whereUsed(id: $id) {
        level
        quantity
        unit
        assembly {
          id
          cpn
          name
        }
      }
    }
  }
`);

export function WhereUsed({ id }: { id: string }): ReactNode {
  const items = useGraphql(USES, { id });
  return (
    <Rows listing={{ items }} empty={<Nothing>No assembly uses it.</Nothing>}>
      {({ assembly, level, ...amount }) => (
        <>
          <ComponentLink component={assembly} />
          <Detail>
            {amountOf(amount)} in each, {level === 1 ? 'directly' : `${level} levels down`}
          </Detail>
        </>
      )}
    </Rows>
  );
}
