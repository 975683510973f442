import { Text } from '@mantine/core';
import { Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import { useList, useRead } from '../api/queries';
import type { Decision } from '../api/types.generated';
import { Comments } from '../comments/comments';
import { DeclareConflict, OpenConflicts } from '../conflicts/of-decision';
import { ScopeOfDecision } from '../governance/decision-scope';
import { MemoryDialog } from '../memories/memory-dialog';
import { MemoryList } from '../memories/memory-list';
import { DecisionById } from '../records/decision-link';
import { libraryPath, useLibrary } from '../session/library';
import { useCan } from '../session/permissions';
import { TasksOfDecision } from '../tasks/task-card';
import { Boundary } from '../ui/boundary';
import { LinkButton } from '../ui/buttons';
import { Nothing } from '../ui/empty';
import { Notice } from '../ui/notice';
import { Columns, Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { useRecordId } from '../ui/record-id';
import { Rows } from '../ui/rows';
import { Status, Tags } from '../ui/status';
import { Detail, Facts, Prose } from '../ui/text';
import { When } from '../ui/when';
import { shortened } from '../ui/wording';
import { DecisionActions } from './decision-actions';

const LONGEST_TITLE = 200;

function Versions({ id }: { id: string }): ReactNode {
  return (
    <Rows listing={useList('/decisions/{id}/versions', { id })} empty={null}>
      {({ version, statement, rationale, createdByName, createdAt }) => (
        <details>
          <summary>
            {statement}
            <Detail>
              Version {version} · {createdByName} · <When at={createdAt} />
            </Detail>
          </summary>
          <Prose>{rationale}</Prose>
        </details>
      )}
    </Rows>
  );
}

function Aside({ decision }: { decision: Decision }): ReactNode {
  const [can, library, { id, tags, acceptedAt, supersedesIds }] = [useCan(), useLibrary(), decision];
  return (
    <>
      <Panel
        title="Details"
        actions={
          can('org:graph:read') && (
            <LinkButton
              small
              icon={Waypoints}
              label="In the graph"
              to={`${libraryPath(library, 'graph')}?focus=${id}`}
            />
          )
        }
      >
        <Facts
          of={{
            Record: decision.number?.toString(),
            Scope: decision.scopeKey,
            Tags: tags.length > 0 && <Tags names={tags} />,
            Author: decision.createdByName,
            Drafted: <When at={decision.createdAt} />,
            Accepted: acceptedAt && <When at={acceptedAt} />,
            'Accepted by': decision.acceptedByName,
            Note: decision.statusNote,
            Supersedes:
              supersedesIds.length > 0 &&
              supersedesIds.map((each) => (
                <div key={each}>
                  <DecisionById id={each} />
                </div>
              )),
          }}
        />
      </Panel>
      <Boundary>
        <ScopeOfDecision decision={decision} />
      </Boundary>
      {can('org:tasks:read') && (
        <Panel flush title="Tasks">
          <TasksOfDecision decisionId={id} />
        </Panel>
      )}
      {decision.version > 1 && (
        <Panel flush title="Versions">
          <Versions id={id} />
        </Panel>
      )}
    </>
  );
}

export function DecisionPage(): ReactNode {
  const [decision, can] = [useRead('/decisions/{id}', { id: useRecordId() }), useCan()];
  const { id, statement, rationale, status, supersededById } = decision;
  const isAlive = status !== 'REJECTED' && status !== 'DEPRECATED';
  return (
    <Page
      back="Decisions"
      title={shortened(statement, LONGEST_TITLE)}
      about={statement.length > LONGEST_TITLE && statement}
      badges={<Status of={status} />}
      actions={
        <>
          {isAlive && can('org:conflicts:resolve') && <DeclareConflict decisionId={id} />}
          <DecisionActions decision={decision} />
        </>
      }
    >
      {supersededById && (
        <Notice tone="neutral">
          Superseded by <DecisionById id={supersededById} />
        </Notice>
      )}
      {can('org:conflicts:read') && <OpenConflicts decisionId={id} />}
      <Columns aside={<Aside decision={decision} />}>
        <Panel title="Rationale">
          {rationale ? <Prose>{rationale}</Prose> : <Text c="dimmed">No reason was written down.</Text>}
        </Panel>
        {can('org:memories:read') && (
          <Panel
            flush
            title="Memories"
            actions={can('org:memories:create') && <MemoryDialog decisionId={id} />}
          >
            <MemoryList decisionId={id} empty={<Nothing>No memory explains this decision yet.</Nothing>} />
          </Panel>
        )}
        <Comments subjectId={id} />
      </Columns>
    </Page>
  );
}
