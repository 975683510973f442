import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useList, useRead } from '../api/queries';
import { useApi } from '../api/scope';
import { Comments } from '../comments/comments';
import { RelatedDecisions } from '../records/related-decisions';
import { useCan } from '../session/permissions';
import { FormDialog } from '../ui/form-dialog';
import { Columns, Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { useRecordId } from '../ui/record-id';
import { Rows } from '../ui/rows';
import { Tags } from '../ui/status';
import { Detail, Prose } from '../ui/text';
import { When } from '../ui/when';
import { MemoryDialog } from './memory-dialog';

function Revisions({ id }: { id: string }): ReactNode {
  return (
    <Rows listing={useList('/memories/{id}/revisions', { id })} empty={null}>
      {({ version, content, createdByName, createdAt }) => (
        <>
          <Prose>{content}</Prose>
          <Detail>
            Version {version} · {createdByName} · <When at={createdAt} />
          </Detail>
        </>
      )}
    </Rows>
  );
}

export function MemoryPage(): ReactNode {
  const id = useRecordId();
  const [memory, api, can, navigate] = [useRead('/memories/{id}', { id }), useApi(), useCan(), useNavigate()];
  const actions = (
    <>
      {can('org:memories:delete') && (
        <FormDialog
          danger
          label="Delete"
          title="Delete the memory"
          submit={() => api.delete('/memories/{id}', { id })}
          onDone={() => navigate('..', { relative: 'path' })}
        >
          <Text>It leaves the lists. Its revisions, and frozen capsules that hold it, stay.</Text>
        </FormDialog>
      )}
      {can('org:memories:update') && <MemoryDialog memory={memory} />}
    </>
  );
  return (
    <Page
      back="Memories"
      title="Memory"
      badges={<Tags names={memory.tags} />}
      about={
        <>
          Recorded <When at={memory.createdAt} /> by {memory.createdByName ?? 'a former member'}
        </>
      }
      actions={actions}
    >
      <Columns
        aside={<RelatedDecisions title="Decisions that it explains" ids={memory.relatedDecisionIds} />}
      >
        <Panel>
          <Prose>{memory.content}</Prose>
        </Panel>
        {memory.version > 1 && (
          <Panel flush title="Revisions">
            <Revisions id={id} />
          </Panel>
        )}
        <Comments subjectId={memory.id} />
      </Columns>
    </Page>
  );
}
