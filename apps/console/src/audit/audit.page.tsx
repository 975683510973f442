import { Group, Text, TextInput } from '@mantine/core';
import { Download, ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import type { Input } from '../api/routes';
import { useApi } from '../api/scope';
import type { AuditEntry } from '../api/types.generated';
import { usePeople } from '../records/people';
import { hasPage, useRecordPath } from '../session/library';
import { useCan } from '../session/permissions';
import { useLibraries } from '../session/session';
import { ActionButton } from '../ui/buttons';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/empty';
import { ChoiceFilter, useParameter } from '../ui/filters';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Detail, RecordLink, Verbatim } from '../ui/text';
import { When } from '../ui/when';
import { byName, choicesOf, inWords, shortened } from '../ui/wording';
import { useTitles } from './titles';

const KINDS = [
  'component',
  'change_order',
  'decision',
  'memory',
  'capsule',
  'share',
  'role',
  'member',
  'library_role',
  'invitation',
  'api_key',
  'webhook',
];

/** The start of a day in the browser's zone, or of the day after it. */
function midnight(day: string | undefined, daysLater: number): string | undefined {
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + daysLater);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString();
}

function useFilter(): Input<'download', '/organizations/{orgId}/audit.csv'> {
  return {
    actorId: useParameter('person')[0],
    subjectKind: useParameter('kind')[0],
    libraryId: useParameter('library')[0],
    from: midnight(useParameter('from')[0], 0),
    to: midnight(useParameter('to')[0], 1),
  };
}

function DayFilter({ name, label }: { name: string; label: string }): ReactNode {
  const [day, setDay] = useParameter(name);
  return (
    <TextInput
      type="date"
      aria-label={label}
      leftSection={
        <Text size="xs" c="dimmed">
          {label}
        </Text>
      }
      leftSectionWidth={46}
      defaultValue={day}
      onChange={({ target }) => setDay(target.value)}
    />
  );
}

function PersonFilter(): ReactNode {
  return <ChoiceFilter name="person" label="Who" any="Anyone" choices={usePeople()} />;
}

function Subject({ entry, title }: { entry: AuditEntry; title?: string }): ReactNode {
  const [pathOf, { subjectKind, subjectId, subjectName, libraryId, libraryName }] = [useRecordPath(), entry];
  const name = shortened(subjectName ?? title ?? `…${subjectId.slice(-12)}`, 60);
  return (
    <>
      {hasPage(subjectKind) ? (
        <RecordLink to={pathOf(subjectKind, subjectId, libraryId)}>{name}</RecordLink>
      ) : (
        name
      )}
      <Detail>
        {inWords(subjectKind)}
        {libraryName && ` in ${libraryName}`}
      </Detail>
    </>
  );
}

function Action({ entry: { action, details } }: { entry: AuditEntry }): ReactNode {
  if (!details || Object.keys(details).length === 0) return inWords(action);
  return (
    <details>
      <summary>{inWords(action)}</summary>
      <Verbatim label="Details">{JSON.stringify(details, null, 2)}</Verbatim>
    </details>
  );
}

function AuditTable(): ReactNode {
  const listing = useList('/organizations/{orgId}/audit', { ...useFilter(), skipTotal: true });
  const titles = useTitles(listing.items);
  return (
    <DataTable
      label="Audit trail"
      listing={listing}
      columns={[
        {
          title: 'Who and when',
          cell: ({ actorName, occurredAt }) => (
            <>
              {actorName ?? 'The system'}
              <Detail>
                <When exact at={occurredAt} />
              </Detail>
            </>
          ),
        },
        { title: 'What', cell: (entry) => <Action entry={entry} /> },
        { title: 'Record', cell: (entry) => <Subject entry={entry} title={titles.get(entry.subjectId)} /> },
      ]}
      empty={
        <Empty icon={ScrollText} title="No entry matches">
          Widen the dates, or clear a filter.
        </Empty>
      }
    />
  );
}

export function AuditPage(): ReactNode {
  const [api, can, libraries, filter] = [useApi(), useCan(), useLibraries(), useFilter()];
  return (
    <Page
      title="Audit trail"
      about="Who did what, to the records that you may read."
      actions={
        can('org:settings:read') && (
          <ActionButton
            icon={Download}
            label="Export CSV"
            act={() => api.download('/organizations/{orgId}/audit.csv', filter)}
          />
        )
      }
    >
      <Group gap="xs">
        {can('organization.users.read') && <PersonFilter />}
        <ChoiceFilter name="kind" label="Kind of record" any="Any record" choices={choicesOf(KINDS)} />
        <ChoiceFilter name="library" label="Library" any="Any library" choices={byName(libraries)} />
        <DayFilter name="from" label="From" />
        <DayFilter name="to" label="To" />
      </Group>
      <Panel flush>
        <AuditTable />
      </Panel>
    </Page>
  );
}
