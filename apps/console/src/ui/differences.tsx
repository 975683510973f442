import type { FieldDifference } from '@countersign/contracts';
import { Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { inWords } from './wording';

export const DIFFERENCES = 'differences { field key before after }';

const nameOf = ({ field, key }: FieldDifference): string =>
  [field === 'bom' ? 'BOM' : field === 'cpn' ? 'Part number' : inWords(field), key]
    .filter(Boolean)
    .join(': ');

export function Differences({ of }: { of: FieldDifference[] }): ReactNode {
  if (of.length === 0) return null;
  return (
    <dl className="facts differences">
      {of.map((difference, index) => (
        <Fragment key={index}>
          <dt>{nameOf(difference)}</dt>
          <dd>
            {difference.before !== null && <del data-tone="bad">{difference.before}</del>}
            {difference.before !== null && difference.after !== null && (
              <Text span c="dimmed">
                {' '}
                →{' '}
              </Text>
            )}
            {difference.after !== null && <ins data-tone="good">{difference.after}</ins>}
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
