import { Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { type FragmentOf, graphql } from '../api/graphql';
import { inWords } from './wording';

export const DIFFERENCE = graphql(`
  fragment Difference on FieldDifference {
    field
    key
    before
    after
  }
`);

type Difference = FragmentOf<typeof DIFFERENCE>;

export const nameOf = ({ field, key }: Difference): string =>
  [field === 'bom' ? 'BOM' : field === 'cpn' ? 'Part number' : inWords(field), key]
    .filter(Boolean)
    .join(': ');

export function BeforeAndAfter({ before, after }: { before: ReactNode; after: ReactNode }): ReactNode {
  return (
    <>
      {before !== null && <del data-tone="bad">{before}</del>}
      {before !== null && after !== null && (
        <Text span c="dimmed">
          {' '}
          →{' '}
        </Text>
      )}
      {after !== null && <ins data-tone="good">{after}</ins>}
    </>
  );
}

export function Differences({ of }: { of: Difference[] }): ReactNode {
  if (of.length === 0) return null;
  return (
    <dl className="facts differences">
      {of.map((difference, index) => (
        <Fragment key={index}>
          <dt>{nameOf(difference)}</dt>
          <dd>
            <BeforeAndAfter before={difference.before} after={difference.after} />
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
