import { MultiSelect } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useApi } from '../api/scope';
import type { Choice } from '../ui/wording';
import type { NamedComponent } from './component-link';

const MATCHES = `query ($search: String) { components { get(filter: { search: $search }) {
  connection(first: 20) { edges { node { id cpn name } } } } } }`;

/** Searches on the server, since a library may hold more components than a list should. */
export function ComponentPicker({ name, label }: { name: string; label: string }): ReactNode {
  const api = useApi();
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed.trim(), 200);
  const [chosen, setChosen] = useState<Choice[]>([]);
  const { data: matches = [], error } = useQuery({
    queryKey: [api.libraryId, MATCHES, search],
    queryFn: () =>
      api.graphql<{ connection: { edges: { node: NamedComponent }[] } }>(MATCHES, {
        search: search || undefined,
      }),
    select: ({ connection }) =>
      connection.edges.map(({ node }) => ({ value: node.id, label: `${node.cpn} ${node.name}` })),
    placeholderData: keepPreviousData,
  });
  const choices = [...new Map([...chosen, ...matches].map((choice) => [choice.value, choice])).values()];
  return (
    <MultiSelect
      searchable
      hidePickedOptions
      name={name}
      label={label}
      placeholder="Search by name or part number"
      nothingFoundMessage="Nothing matches"
      error={error?.message}
      data={choices}
      filter={({ options }) => options}
      value={chosen.map(({ value }) => value)}
      onChange={(ids) => setChosen(choices.filter(({ value }) => ids.includes(value)))}
      onSearchChange={setTyped}
    />
  );
}
