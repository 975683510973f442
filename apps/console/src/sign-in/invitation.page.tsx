import { Checkbox, PasswordInput, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'react-router';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import { reloadConsole } from '../session/session';
import { Form } from '../ui/form';
import type { FormValues } from '../ui/form-values';
import { SignInCard } from './sign-in-frame';

export function InvitationPage(): ReactNode {
  const [api, token] = [useApi(), useLocation().hash.slice(1)];
  const { organizationName, email, roleName, hasAccount } = useRead('/invitations/accept', { token });
  const [separateAccount, setSeparateAccount] = useState(false);
  const isNew = !hasAccount || separateAccount;

  async function join(values: FormValues): Promise<void> {
    const password = values.text('password');
    const joined = await api.post('/invitations/accept', {
      token,
      name: values.optional('name'),
      password,
      separateAccount,
    });
    // Accepting gives a token, which a browser has no safe place for: it is ended, and a cookie takes its place.
    await fetch('/auth/sign-out', { method: 'POST', headers: { authorization: `Bearer ${joined.token}` } });
    await api.post('/auth/sign-in', { email, password, organization: joined.organizationId });
    await reloadConsole();
  }
  return (
    <SignInCard title={`Join ${organizationName}`} about={`You are invited as ${roleName ?? 'a guest'}.`}>
      <Form wide submitLabel="Join" submit={join}>
        <TextInput label="E-mail address" autoComplete="username" value={email} readOnly variant="filled" />
        {isNew && <TextInput name="name" label="Your name" autoComplete="name" required autoFocus />}
        <PasswordInput
          name="password"
          label="Password"
          description={
            isNew ? 'Choose one of at least 8 characters.' : 'The one that your account already has.'
          }
          autoComplete={isNew ? 'new-password' : 'current-password'}
          required
        />
        {hasAccount && (
          <Checkbox
            label="That account is not mine: start another"
            checked={separateAccount}
            onChange={({ target }) => setSeparateAccount(target.checked)}
          />
        )}
      </Form>
    </SignInCard>
  );
}
