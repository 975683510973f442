import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { ComponentLink } from '../records/component-link';
import { Nothing } from '../ui/empty';
import { Rows, useGradually } from '../ui/rows';
import { Pill } from '../ui/status';
import { Detail, Spread } from '../ui/text';

const IMPACT = graphql(`
  query ($id: ID!) {
    changeOrders {
      impact(id: $id) {
        level
        isTopLevel
        isItem
        assembly {
          id
          cpn
          name
          state
        }
      }
    }
  }
`);

export function Impact({ id }: { id: string }): ReactNode {
  return (
    <Rows
      listing={useGradually(useGraphql(IMPACT, { id }), 20)}
      empty={<Nothing>No assembly holds any of its components.</Nothing>}
    >
      {({ assembly, level, isTopLevel, isItem }) => (
        <Spread
          end={
            <>
              {isTopLevel && <Pill>Top level</Pill>}
              {isItem && <Pill tone="active">In this order</Pill>}
            </>
          }
        >
          <ComponentLink component={assembly} />
          <Detail>
            Holds a component of this order {level === 1 ? 'directly' : `${level} levels down`}.
            {!isItem && assembly?.state !== 'unreleased' && ' It gets the change with its own next release.'}
          </Detail>
        </Spread>
      )}
    </Rows>
  );
}
