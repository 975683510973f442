import { Button, Checkbox, Group, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { useCallbackRef } from '@mantine/hooks';
import { Search, TriangleAlert } from 'lucide-react';
import { memo, type ReactNode, useState } from 'react';
import type { Permission, PermissionEntry } from '../api/types.generated';
import { useCatalogue } from '../session/permissions';
import { Nothing } from '../ui/empty';
import { Panel } from '../ui/panel';
import { Pill } from '../ui/status';
import { Detail } from '../ui/text';

interface Props {
  granted: Permission[];
  /** Keys that hold without being granted, with the reason. */
  derived: Map<Permission, string>;
  /** Without it, the matrix is read-only. */
  onChange?(granted: Permission[]): void;
}

function SelectAllButtons({
  of,
  entries,
  granted,
  onChange,
}: Props & { of: string; entries: PermissionEntry[] }): ReactNode {
  if (!onChange) return null;
  const keys = entries.map(({ key }) => key);
  const others = granted.filter((key) => !keys.includes(key));
  return (
    <Group gap={2}>
      <Button
        size="compact-xs"
        variant="subtle"
        aria-label={`Select all ${of}`}
        onClick={() => onChange([...others, ...keys])}
      >
        Select all
      </Button>
      <Button
        size="compact-xs"
        variant="subtle"
        aria-label={`Deselect all ${of}`}
        onClick={() => onChange(others)}
      >
        Deselect all
      </Button>
    </Group>
  );
}

interface KeyProps {
  entry: PermissionEntry;
  isGranted: boolean;
  reason?: string;
  toggle?(key: Permission): void;
}

// There are over a hundred, which would all be drawn again at each key typed into the role's name.
const Key = memo(function Key({ entry, isGranted, reason, toggle }: KeyProps): ReactNode {
  const { key, title, description, isSensitive } = entry;
  return (
    <Checkbox
      size="xs"
      value={key}
      checked={isGranted || reason !== undefined}
      variant={reason ? 'outline' : 'filled'}
      aria-readonly={!toggle}
      onChange={() => toggle?.(key)}
      styles={{
        label: { fontSize: 'var(--mantine-font-size-sm)', fontWeight: 520 },
        description: { fontSize: 'var(--mantine-font-size-xs)', lineHeight: 1.5, marginTop: 2 },
      }}
      label={
        <>
          {title}{' '}
          {isSensitive && (
            <TriangleAlert
              size={13}
              color="var(--waiting)"
              role="img"
              aria-label="Sensitive"
              style={{ verticalAlign: -1 }}
            />
          )}
        </>
      }
      description={
        <>
          {description}
          <br />
          <code className="key">{key}</code> {reason && <Pill tone="active">{reason}</Pill>}
        </>
      }
    />
  );
});

export function PermissionMatrix(props: Props): ReactNode {
  const { granted, derived, onChange } = props;
  const toggle = useCallbackRef((key: Permission) =>
    onChange?.(granted.includes(key) ? granted.filter((each) => each !== key) : [...granted, key]),
  );
  const [search, setSearch] = useState('');
  const shown = useCatalogue().filter(({ key, title, domain }) =>
    `${key} ${title} ${domain}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <Stack>
      <Group justify="space-between">
        <TextInput
          type="search"
          aria-label="Find a permission"
          placeholder="Find a permission"
          leftSection={<Search size={15} />}
          flex="0 1 280px"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <SelectAllButtons {...props} of="permissions shown" entries={shown} />
      </Group>
      {shown.length === 0 && <Nothing>No permission matches.</Nothing>}
      {[...Map.groupBy(shown, ({ domain }) => domain)].map(([domain, entries]) => {
        const held = entries.filter(({ key }) => granted.includes(key) || derived.has(key));
        return (
          <Panel
            key={domain}
            title={domain}
            actions={
              <>
                <Detail>
                  {held.length} of {entries.length}
                </Detail>
                <SelectAllButtons {...props} of={`in ${domain}`} entries={entries} />
              </>
            }
          >
            <SimpleGrid cols={{ base: 1, sm: 2 }}>
              {entries.map((entry) => (
                <Key
                  key={entry.key}
                  entry={entry}
                  isGranted={granted.includes(entry.key)}
                  reason={derived.get(entry.key)}
                  toggle={onChange && toggle}
                />
              ))}
            </SimpleGrid>
          </Panel>
        );
      })}
    </Stack>
  );
}
