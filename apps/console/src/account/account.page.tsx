import { PasswordInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useList } from '../api/queries';
import { useApi } from '../api/scope';
import type { SignInMethod } from '../api/types.generated';
import { useSession } from '../session/session';
import { ActionButton } from '../ui/buttons';
import { DataTable } from '../ui/data-table';
import { Form } from '../ui/form';
import { Columns, Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { Pill } from '../ui/status';
import { Detail } from '../ui/text';
import { When } from '../ui/when';
import { deviceOf } from './device-name';

const METHODS: Record<SignInMethod, string> = {
  password: 'With a password',
  invitation: 'By accepting an invitation',
  link: 'With a one-time link',
  reset: 'With a reset link',
  device: 'Approved from a browser',
  saml: 'With single sign-on',
};

function PasswordForm(): ReactNode {
  const [api, { user, needsPassword }] = [useApi(), useSession()];
  const [changes, setChanges] = useState(0);
  return (
    <Form
      key={changes}
      submitLabel="Set the password"
      done="Your password is set, and your other sign-ins have ended."
      submit={(values) =>
        api.post('/auth/password', {
          currentPassword: values.optional('current'),
          newPassword: values.text('new'),
        })
      }
      onDone={() => setChanges(changes + 1)}
    >
      <input hidden readOnly autoComplete="username" value={user.email} />
      {!needsPassword && (
        <PasswordInput name="current" label="Current password" autoComplete="current-password" required />
      )}
      <PasswordInput
        name="new"
        label="New password"
        description="At least 8 characters."
        autoComplete="new-password"
        required
      />
    </Form>
  );
}

function SignIns(): ReactNode {
  const api = useApi();
  return (
    <DataTable
      label="Sign-ins"
      listing={useList('/auth/sessions')}
      columns={[
        {
          title: 'Device',
          cell: ({ deviceName, method }) => (
            <>
              {deviceOf(deviceName)}
              <Detail>{METHODS[method]}</Detail>
            </>
          ),
        },
        { title: 'Began', minor: true, cell: ({ createdAt }) => <When at={createdAt} /> },
        {
          title: 'Last used',
          minor: true,
          cell: ({ lastUsedAt, createdAt }) => <When at={lastUsedAt ?? createdAt} />,
        },
      ]}
      actions={({ id, isCurrent, deviceName }) =>
        isCurrent ? (
          <Pill tone="good">This one</Pill>
        ) : (
          <ActionButton
            small
            label="End"
            name={`End the sign-in on ${deviceOf(deviceName)}`}
            act={() => api.delete('/auth/sessions/{id}', { id })}
          />
        )
      }
      empty={null}
    />
  );
}

export function AccountPage(): ReactNode {
  const { user, organization, method } = useSession();
  const password = (
    <Panel title="Password">
      {method === 'saml' ? 'Your identity provider looks after it.' : <PasswordForm />}
    </Panel>
  );
  return (
    <Page title="Your account" about={`${user.name} · ${user.email} · ${organization.name}`}>
      <Columns aside={password}>
        <Panel flush title="Where you are signed in">
          <SignIns />
        </Panel>
      </Columns>
    </Page>
  );
}
