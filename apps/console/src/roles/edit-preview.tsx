import { Group, Stack, Text } from '@mantine/core';
import { useSuspenseQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import type { Permission } from '../api/types.generated';
import { useCatalogue } from '../session/permissions';
import { useLibraries } from '../session/session';
import { DataTable } from '../ui/data-table';
import { Nothing } from '../ui/empty';
import { Notice } from '../ui/notice';
import { Panel } from '../ui/panel';
import { Pill, type Tone } from '../ui/status';
import { Detail } from '../ui/text';
import type { Draft } from './derived';

function Keys({ keys, tone }: { keys: Permission[]; tone: Tone }): ReactNode {
  const titles = new Set(
    useCatalogue()
      .filter(({ key }) => keys.includes(key))
      .map(({ title }) => title),
  );
  if (titles.size === 0) return <Text c="dimmed">Nothing</Text>;
  return (
    <Group gap={4}>
      {[...titles].map((title) => (
        <Pill key={title} tone={tone}>
          {title}
        </Pill>
      ))}
    </Group>
  );
}

/** Who would gain and lose what, by the server's dry run of the edit. */
export function EditPreview({ id, edit }: { id: string; edit: Partial<Draft> }): ReactNode {
  const [api, libraries] = [useApi(), useLibraries()];
  const { changes, refusal } = useSuspenseQuery({
    queryKey: ['role edit', id, edit],
    queryFn: () => api.post('/organizations/{orgId}/roles/{id}/dry-run', { id, ...edit }),
  }).data;
  return (
    <Stack>
      <Text>The edit applies to everyone who has this role, from their next request.</Text>
      <Panel flush>
        <DataTable
          label="Who gains or loses"
          listing={{ items: changes }}
          columns={[
            {
              title: 'Person',
              cell: ({ name, libraryId, view }) => (
                <>
                  {name}
                  {libraryId && (
                    <Detail>In {libraries.find(({ id }) => id === libraryId)?.name ?? 'one library'}</Detail>
                  )}
                  {view && <Detail>Gets the {view} view</Detail>}
                </>
              ),
            },
            { title: 'Gains', cell: ({ gained }) => <Keys keys={gained} tone="good" /> },
            { title: 'Loses', cell: ({ lost }) => <Keys keys={lost} tone="bad" /> },
          ]}
          empty={<Nothing>Nobody’s access changes.</Nothing>}
        />
      </Panel>
      {refusal && (
        <Notice tone="waiting" title="This edit will be refused">
          {refusal}
        </Notice>
      )}
    </Stack>
  );
}
