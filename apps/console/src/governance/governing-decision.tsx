import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { type FragmentOf, graphql } from '../api/graphql';
import { DecisionLink } from '../records/decision-link';
import { Pill } from '../ui/status';
import { Detail, Spread } from '../ui/text';

export const GOVERNING_DECISION = graphql(`
  fragment Governing on GoverningDecision {
    decision {
      id
      statement
    }
    isLate
    reasons {
      explanation
    }
    mark {
      verdict
      because
      isOutdated
      markedByName
    }
  }
`);

export type GoverningDecision = FragmentOf<typeof GOVERNING_DECISION>;

const NAMED_REASONS = 3;

function Mark({ mark }: Pick<GoverningDecision, 'mark'>): ReactNode {
  if (!mark) return <Pill>Not marked</Pill>;
  if (mark.isOutdated) return <Pill tone="waiting">Mark outdated</Pill>;
  return mark.verdict === 'complies' ? <Pill tone="good">Complies</Pill> : <Pill tone="bad">Deviates</Pill>;
}

interface Props {
  governing: GoverningDecision;
  /** Marks belong to change orders; what governs a component now has none. */
  withMark?: boolean;
  action?: ReactNode;
}

export function GoverningDecisionRow({
  governing: { decision, reasons, mark, isLate },
  withMark,
  action,
}: Props): ReactNode {
  const unnamed = reasons.length - NAMED_REASONS;
  return (
    <>
      <Spread
        end={
          <>
            {isLate && <Pill tone="waiting">Since submission</Pill>}
            {withMark && <Mark mark={mark} />}
            {action}
          </>
        }
      >
        <DecisionLink {...decision} />
      </Spread>
      {reasons.slice(0, NAMED_REASONS).map(({ explanation }, index) => (
        <Detail key={index}>{explanation}</Detail>
      ))}
      {unnamed > 0 && <Detail>And {unnamed} more.</Detail>}
      {mark?.because && (
        <Text mt={4}>
          “{mark.because}”{' '}
          <Text span c="dimmed">
            · {mark.markedByName}
          </Text>
        </Text>
      )}
    </>
  );
}
