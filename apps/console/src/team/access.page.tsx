import { Group } from '@mantine/core';
import { useSuspenseQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useApi } from '../api/scope';
import type { AccessResult } from '../api/types.generated';
import { usePeople } from '../records/people';
import { useCan, useCatalogue } from '../session/permissions';
import { useLibraries } from '../session/session';
import { DataTable } from '../ui/data-table';
import { Nothing } from '../ui/empty';
import { ChoiceFilter, SearchFilter, useParameter } from '../ui/filters';
import { Panel } from '../ui/panel';
import { Status } from '../ui/status';
import { Detail } from '../ui/text';
import { byName, choicesOf } from '../ui/wording';
import { TeamFrame } from './team-frame';

function PersonFilter(): ReactNode {
  return <ChoiceFilter name="person" label="Person" any="Me" choices={usePeople()} />;
}

function Answers(): ReactNode {
  const [api, catalogue] = [useApi(), useCatalogue()];
  const [[userId], [libraryId], [search = ''], [answer]] = [
    useParameter('person'),
    useParameter('library'),
    useParameter('search'),
    useParameter('answer'),
  ];
  const { results } = useSuspenseQuery({
    queryKey: ['explained', userId, libraryId],
    queryFn: () =>
      api.post('/organizations/{orgId}/access/check', {
        userId,
        libraryId,
        permissions: catalogue.map(({ key }) => key),
      }),
  }).data;
  const titles = new Map(catalogue.map(({ key, title }) => [key, title]));
  const answerOf = ({ allowed }: AccessResult): string => (allowed ? 'allowed' : 'denied');
  const items = results
    .filter(({ permission }) =>
      `${permission} ${titles.get(permission)}`.toLowerCase().includes(search.toLowerCase()),
    )
    .filter((result) => !answer || answerOf(result) === answer);
  return (
    <DataTable
      label="Access"
      listing={{ items }}
      columns={[
        {
          title: 'Permission',
          cell: ({ permission }) => (
            <>
              {titles.get(permission)}
              <Detail>
                <code className="key">{permission}</code>
              </Detail>
            </>
          ),
        },
        { title: 'Answer', cell: (result) => <Status of={answerOf(result)} /> },
        { title: 'Why', cell: ({ reason }) => reason },
      ]}
      empty={<Nothing>No permission matches.</Nothing>}
    />
  );
}

/** Why a person can or cannot do something, in the server's own words. */
export function AccessPage(): ReactNode {
  const [can, libraries] = [useCan(), useLibraries()];
  return (
    <TeamFrame>
      <Group gap="xs">
        {can('roles.read') && can('organization.users.read') && <PersonFilter />}
        <ChoiceFilter name="library" label="Where" any="Organization" choices={byName(libraries)} />
        <ChoiceFilter
          name="answer"
          label="Answer"
          any="Either answer"
          choices={choicesOf(['allowed', 'denied'])}
        />
        <SearchFilter label="What they want to do" />
      </Group>
      <Panel flush>
        <Answers />
      </Panel>
    </TeamFrame>
  );
}
