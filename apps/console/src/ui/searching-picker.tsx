import { MultiSelect } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import type { Choice } from './wording';

export interface PickerProps {
  name: string;
  label: string;
  initial?: Choice[];
  maxValues?: number;
}

interface Props extends PickerProps {
  placeholder: string;
  find(search: string): Promise<Choice[]>;
}

/** Searches on the server, for records of which a library may hold more than a list should. */
export function SearchingPicker({ find, initial = [], ...input }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed.trim(), 200);
  const [chosen, setChosen] = useState(initial);
  const { data: matches = [], error } = useQuery({
    queryKey: [useId(), search],
    queryFn: () => find(search),
    placeholderData: keepPreviousData,
  });
  const choices = [...new Map([...chosen, ...matches].map((choice) => [choice.value, choice])).values()];
  return (
    <MultiSelect
      {...input}
      searchable
      hidePickedOptions
      nothingFoundMessage={search && 'Nothing matches'}
      error={error?.message}
      data={choices}
      filter={({ options }) => options}
      value={chosen.map(({ value }) => value)}
      onChange={(ids) => setChosen(choices.filter(({ value }) => ids.includes(value)))}
      onSearchChange={setTyped}
    />
  );
}
