import { Select, SimpleGrid, Stack, Switch, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Role, View } from '../api/types.generated';
import { useCatalogue } from '../session/permissions';
import { Notice } from '../ui/notice';
import { Columns } from '../ui/page';
import { Panel } from '../ui/panel';
import { Facts } from '../ui/text';
import { byName, counted } from '../ui/wording';
import { derivedKeys, type Draft, unmetNeeds } from './derived';
import { PermissionMatrix } from './permission-matrix';
import { useRoles } from './roles';

interface Props {
  draft: Draft;
  /** Without it, the role is only shown. */
  onChange?(draft: Draft): void;
  /** A built-in role has no base, and no admin switch. */
  isSystem?: boolean;
  /** More inputs for the first panel. */
  fields?: ReactNode;
  /** The controls that save it. */
  saving?: ReactNode;
}

const NAMED_WARNINGS = 6;

const viewOf = ({ view, baseRoleId }: Draft, roles: Role[]): View =>
  view ?? roles.find(({ id }) => id === baseRoleId)?.view ?? 'working';

function Terms({ draft, onChange, isSystem, fields }: Props & { onChange(draft: Draft): void }): ReactNode {
  const bases = useRoles().filter((role) => role.isSystem && !role.isImmutable);
  return (
    <Panel>
      <Stack>
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          <TextInput
            label="Name"
            required
            value={draft.name}
            onChange={({ target }) => onChange({ ...draft, name: target.value })}
          />
          <TextInput
            label="Description"
            value={draft.description}
            onChange={({ target }) => onChange({ ...draft, description: target.value })}
          />
          {fields}
          {!isSystem && (
            <Select
              label="Always include"
              data={[{ value: '', label: 'No built-in role' }, ...byName(bases)]}
              value={draft.baseRoleId ?? ''}
              onChange={(id) => onChange({ ...draft, baseRoleId: id || null })}
            />
          )}
        </SimpleGrid>
        {!isSystem && (
          <Switch
            label="Released view: sees components only as they were last released"
            checked={viewOf(draft, bases) === 'released'}
            onChange={({ target }) => onChange({ ...draft, view: target.checked ? 'released' : 'working' })}
          />
        )}
        {!isSystem && (
          <Switch
            label="Admin role: passes every permission check"
            checked={draft.isAdmin}
            onChange={({ target }) => onChange({ ...draft, isAdmin: target.checked })}
          />
        )}
      </Stack>
    </Panel>
  );
}

export function RoleEditor(props: Props): ReactNode {
  const { draft, onChange, saving } = props;
  const [catalogue, roles, granted] = [useCatalogue(), useRoles(), draft.permissions];
  const derived = draft.isAdmin
    ? new Map(catalogue.filter(({ key }) => !granted.includes(key)).map(({ key }) => [key, 'As an admin']))
    : derivedKeys(
        catalogue,
        granted,
        roles.find(({ id }) => id === draft.baseRoleId),
      );
  const held = new Set([...granted, ...derived.keys()]);
  const sensitive = [
    ...new Set(
      catalogue.filter(({ key, isSensitive }) => isSensitive && held.has(key)).map(({ title }) => title),
    ),
  ];
  const unmet = unmetNeeds(catalogue, (key) => held.has(key));

  const summary = (
    <Panel title="Summary">
      <Stack>
        <Facts
          of={{
            Granted: counted(granted.length, 'permission'),
            'With those implied': `${held.size} of ${catalogue.length}`,
            Sees: viewOf(draft, roles) === 'released' ? 'Releases only' : 'Working copies',
          }}
        />
        {sensitive.length > 0 && (
          <Notice tone="waiting" title={counted(sensitive.length, 'sensitive permission')}>
            {sensitive.slice(0, NAMED_WARNINGS).join(', ')}
            {sensitive.length > NAMED_WARNINGS && ' and more'}. Such permissions destroy records or hand out
            access.
          </Notice>
        )}
        {unmet.length > 0 && (
          <Notice tone="bad">
            {unmet.map((need) => (
              <Text key={need}>{need}</Text>
            ))}
          </Notice>
        )}
        {saving}
      </Stack>
    </Panel>
  );
  return (
    <Columns sticky aside={summary}>
      {onChange && <Terms {...props} onChange={onChange} />}
      <PermissionMatrix
        granted={granted}
        derived={derived}
        onChange={onChange && ((permissions) => onChange({ ...draft, permissions }))}
      />
    </Columns>
  );
}
