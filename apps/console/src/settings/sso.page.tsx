import { Stack, Text, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import type { SamlProvider } from '../api/types.generated';
import { Copyable } from '../ui/copyable';
import { Form } from '../ui/form';
import { FormDialog } from '../ui/form-dialog';
import { Notice } from '../ui/notice';
import { Panel } from '../ui/panel';
import { Pill } from '../ui/status';
import { When } from '../ui/when';
import { SettingsFrame } from './settings-frame';

function ProviderForm({ provider }: { provider: SamlProvider | null }): ReactNode {
  const api = useApi();
  return (
    <Form
      submitLabel="Save"
      done="Single sign-on is set up."
      submit={(values) =>
        api.put('/organizations/{orgId}/saml', {
          entityId: values.text('entityId'),
          ssoUrl: values.text('ssoUrl'),
          certificate: values.text('certificate'),
        })
      }
    >
      <TextInput
        name="entityId"
        label="Issuer"
        description="Its entity id."
        required
        defaultValue={provider?.entityId}
      />
      <TextInput
        name="ssoUrl"
        type="url"
        label="Sign-in URL"
        description="Its HTTP-Redirect endpoint."
        required
        defaultValue={provider?.ssoUrl}
      />
      <Textarea
        name="certificate"
        label="Signing certificate"
        description="In PEM. During a rotation, give both."
        rows={5}
        classNames={{ input: 'mono' }}
        required
        defaultValue={provider?.certificate}
      />
      <Notice tone="neutral">
        Saving ends every sign-in that came through single sign-on. The provider can sign in only members who
        have no more access than whoever saved it
        {provider && (
          <>
            : {provider.configuredByName}, <When at={provider.configuredAt} />
          </>
        )}
        .
      </Notice>
    </Form>
  );
}

function Saml(): ReactNode {
  const api = useApi();
  const { provider, acsUrl, metadataUrl, startUrl } = useRead('/organizations/{orgId}/saml');
  const turningOff = (
    <FormDialog
      small
      danger
      label="Turn off"
      title="Turn single sign-on off"
      submit={() => api.delete('/organizations/{orgId}/saml')}
    >
      <Text>Everyone who came in through it is signed out, and will need a password.</Text>
    </FormDialog>
  );
  return (
    <>
      <Panel title="What your SAML provider asks for">
        <Stack>
          <Copyable label="Reply URL" about="The assertion consumer service." value={acsUrl} />
          <Copyable
            label="Entity id"
            about="Also the audience, and where our metadata is."
            value={metadataUrl}
          />
          <Copyable label="Start URL" about="For the provider’s tile, or a bookmark." value={startUrl} />
        </Stack>
      </Panel>
      <Panel
        title="Your provider"
        actions={
          provider ? (
            <>
              <Pill tone="good">On</Pill>
              {turningOff}
            </>
          ) : (
            <Pill>Off</Pill>
          )
        }
      >
        <ProviderForm key={provider?.configuredAt} provider={provider} />
      </Panel>
    </>
  );
}

export function SsoPage(): ReactNode {
  return (
    <SettingsFrame>
      <Saml />
    </SettingsFrame>
  );
}
