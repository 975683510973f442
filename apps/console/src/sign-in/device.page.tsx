import { type ReactNode, useState } from 'react';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import { useSession } from '../session/session';
import { LinkButton } from '../ui/buttons';
import { useParameter } from '../ui/filters';
import { Form } from '../ui/form';
import { Notice } from '../ui/notice';
import { Facts } from '../ui/text';
import { When } from '../ui/when';
import { SignInCard } from './sign-in-frame';

export function DevicePage(): ReactNode {
  const [api, { user, organization }, [code = '']] = [useApi(), useSession(), useParameter('code')];

  const { deviceName, createdAt, isApproved } = useRead('/auth/device/{code}', { code });
  // Once the program has its token, the code is gone and cannot be read again.
  const [wasApproved, setApproved] = useState(false);
  if (isApproved || wasApproved) {
    return (
      <SignInCard title="The device is signed in" about="You can close this page and go back to it.">
        <LinkButton to="/account" label="See where you are signed in" />
      </SignInCard>
    );
  }
  return (
    <SignInCard
      title="Sign in a device"
      about={`It will act as ${user.name} in ${organization.name}, with all of your access.`}
    >
      <Facts of={{ 'It calls itself': deviceName, Asked: <When at={createdAt} /> }} />
      <Notice tone="waiting">Approve only if you began this sign-in yourself, just now.</Notice>
      <Form
        wide
        submitLabel="Approve"
        submit={() => api.post('/auth/device/{code}/approve', { code })}
        onDone={() => setApproved(true)}
      />
      <LinkButton to="/" label="Do not approve" />
    </SignInCard>
  );
}
