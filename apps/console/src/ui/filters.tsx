// Filters live in the address, so that a filtered list survives a reload and can be sent to someone.
import { Select, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import type { Choice } from './wording';

/** Anything can be typed into an address, so a narrower `Value` is only for passing on to the server, which checks it. */
export function useParameter<Value extends string = string>(
  name: string,
): [Value | undefined, (value?: string | null) => void] {
  const [parameters] = useSearchParams();
  const navigate = useNavigate();
  function set(value?: string | null): void {
    // The address itself, as the router's copy lags behind while the last change still loads.
    const next = new URLSearchParams(location.search);
    if (value) next.set(name, value);
    else next.delete(name);
    void navigate({ search: next.toString() }, { replace: true });
  }
  return [(parameters.get(name) as Value | null) ?? undefined, set];
}

export function SearchFilter({ label }: { label: string }): ReactNode {
  const [search, setSearch] = useParameter('search');
  const settle = useDebouncedCallback(setSearch, 250);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<Search size={15} />}
      flex="0 1 320px"
      defaultValue={search}
      onChange={({ target }) => settle(target.value.trim())}
    />
  );
}

interface Props {
  name: string;
  label: string;
  /** What choosing nothing means, such as "Any status". */
  any: string;
  choices: Choice[];
  small?: boolean;
}

export function ChoiceFilter({ name, label, any, choices, small }: Props): ReactNode {
  const [value = '', setValue] = useParameter(name);
  return (
    <Select
      aria-label={label}
      w={small ? 150 : 168}
      size={small ? 'xs' : 'sm'}
      data={[{ value: '', label: any }, ...choices]}
      value={value}
      onChange={setValue}
    />
  );
}
