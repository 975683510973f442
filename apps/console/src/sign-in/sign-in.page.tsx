import { Anchor, Button, Divider, PasswordInput, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Navigate } from 'react-router';
import { urlOf } from '../api/client';
import { useApi } from '../api/scope';
import { redirectTo, reloadConsole, useSessionIfAny } from '../session/session';
import { useParameter } from '../ui/filters';
import { Form } from '../ui/form';
import type { FormValues } from '../ui/form-values';
import { SignInCard } from './sign-in-frame';

export function SignInPage(): ReactNode {
  const [api, session, [next]] = [useApi(), useSessionIfAny(), useParameter('next')];
  const [bySso, setBySso] = useState(false);
  const [namesOrganization, setNamesOrganization] = useState(false);
  if (session) return <Navigate replace to="/" />;

  async function signIn(values: FormValues): Promise<void> {
    await api.post('/auth/sign-in', {
      email: values.text('email'),
      password: values.text('password'),
      organization: values.optional('organization'),
    });
    await reloadConsole(next);
  }

  async function beginSso(values: FormValues): Promise<void> {
    const [route, orgSlug] = ['/auth/saml/{orgSlug}/start', values.text('organization')] as const;
    const start = urlOf(route, { orgSlug });
    // Going there at once would show a refusal as raw JSON.
    const { type } = await fetch(start, { redirect: 'manual' });
    await (type === 'opaqueredirect' ? redirectTo(start) : api.get(route, { orgSlug }));
  }

  const organization = (
    <TextInput
      name="organization"
      label="Organization"
      description="Its short name."
      autoCapitalize="none"
      required={bySso}
      autoFocus
    />
  );

  return (
    <SignInCard title="Sign in">
      {bySso ? (
        <Form key="sso" wide submitLabel="Continue" submit={beginSso}>
          {organization}
        </Form>
      ) : (
        <Form key="password" wide submitLabel="Sign in" submit={signIn}>
          <TextInput
            name="email"
            type="email"
            label="E-mail address"
            autoComplete="username"
            required
            withAsterisk={false}
            autoFocus
          />
          <PasswordInput
            name="password"
            label="Password"
            autoComplete="current-password"
            required
            withAsterisk={false}
          />
          {namesOrganization ? (
            organization
          ) : (
            <Anchor
              component="button"
              type="button"
              size="xs"
              ta="left"
              onClick={() => setNamesOrganization(true)}
            >
              I am in more than one organization
            </Anchor>
          )}
        </Form>
      )}
      <Divider label="or" />
      <Button variant="default" onClick={() => setBySso(!bySso)}>
        {bySso ? 'Use a password' : 'Use single sign-on'}
      </Button>
    </SignInCard>
  );
}
