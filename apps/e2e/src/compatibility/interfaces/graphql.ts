import { buildSchema, DangerousChangeType, findBreakingChanges, findDangerousChanges } from 'graphql';
import type { Breaks } from './named';

export function graphqlBreaks(before: string, after: string): Breaks {
  const schemas = [buildSchema(before), buildSchema(after)] as const;
  const changedDefaults = findDangerousChanges(...schemas).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [...findBreakingChanges(...schemas), ...changedDefaults].map(({ description }) => description);
}
