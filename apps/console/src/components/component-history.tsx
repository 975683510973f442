import type { ComponentAction, ComponentHistoryEntry, User } from '@countersign/contracts';
import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { connection, useConnection } from '../api/reading';
import { useRecordPath } from '../session/library';
import { DIFFERENCES, Differences } from '../ui/differences';
import { Rows } from '../ui/rows';
import { Detail, RecordLink, Spread } from '../ui/text';
import { When } from '../ui/when';

const HISTORY = `query ($id: ID!, $after: String) { components { history(id: $id) {
  ${connection(`action version revision changeOrderId occurredAt actor { name } ${DIFFERENCES}`)} } } }`;

const ACTIONS: Record<ComponentAction, string> = {
  created: 'Added',
  edited: 'Edited',
  revised: 'Revised',
  bom_changed: 'BOM changed',
  released: 'Released',
  deleted: 'Deleted',
};

export function ComponentHistory({ id }: { id: string }): ReactNode {
  const pathOf = useRecordPath();
  return (
    <Rows
      listing={useConnection<ComponentHistoryEntry & { actor: User | null }>(HISTORY, { id })}
      empty={null}
    >
      {({ action, version, revision, actor, occurredAt, changeOrderId, differences }) => (
        <>
          <Spread
            end={
              <Detail>
                <When at={occurredAt} />
              </Detail>
            }
          >
            <Text fw={560}>
              {changeOrderId ? (
                <RecordLink to={pathOf('change_order', changeOrderId)}>Released by a change order</RecordLink>
              ) : (
                ACTIONS[action]
              )}
            </Text>
            <Detail>
              Version {version}, revision {revision}
              {actor && ` · ${actor.name}`}
            </Detail>
          </Spread>
          {action !== 'created' && <Differences of={differences} />}
        </>
      )}
    </Rows>
  );
}
