import { Kbd, TextInput } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { useNavigate } from 'react-router';
import { withQuery } from '../api/client';

export function SearchBox(): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const navigate = useNavigate();
  useHotkeys([['/', () => input.current?.select()]]);
  return (
    <form
      role="search"
      style={{ flex: '0 1 400px', minWidth: 0 }}
      onSubmit={(event) => {
        event.preventDefault();
        void navigate(withQuery('/search', { query: input.current?.value.trim() }));
      }}
    >
      <TextInput
        ref={input}
        aria-label="Search everything"
        placeholder="Search"
        variant="filled"
        leftSection={<Search size={15} />}
        rightSection={
          <Kbd size="xs" visibleFrom="sm" aria-hidden>
            /
          </Kbd>
        }
      />
    </form>
  );
}
