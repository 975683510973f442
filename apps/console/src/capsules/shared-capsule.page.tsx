import { Container, Stack } from '@mantine/core';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import type { CapsuleFormat } from '../api/types.generated';
import { Brand } from '../shell/brand';
import { Boundary } from '../ui/boundary';
import { ActionButton } from '../ui/buttons';
import { Page } from '../ui/page';
import { useRecordId } from '../ui/record-id';
import { Detail } from '../ui/text';
import { When } from '../ui/when';
import { CapsuleContents } from './capsule-contents';

function Shared(): ReactNode {
  const token = useRecordId();
  const [capsule, api] = [useRead('/shared/{token}', { token }), useApi()];
  const saving = (label: string, format: CapsuleFormat): ReactNode => (
    <ActionButton
      icon={Download}
      label={label}
      act={() => api.download('/shared/{token}/export', { token, format })}
    />
  );
  return (
    <Page
      title={capsule.name}
      about={capsule.description}
      actions={
        <>
          {saving('Markdown', 'markdown')}
          {saving('JSON', 'json')}
        </>
      }
    >
      <CapsuleContents capsule={capsule} />
      <Detail>
        {capsule.frozenAt && (
          <>
            Frozen on <When exact at={capsule.frozenAt} />.{' '}
          </>
        )}
        This link works until <When exact at={capsule.expiresAt} />.
      </Detail>
    </Page>
  );
}

export function SharedCapsulePage(): ReactNode {
  return (
    <Container component="main" size="md" py="xl">
      <Stack gap="xl">
        <Brand />
        <Boundary>
          <Shared />
        </Boundary>
      </Stack>
    </Container>
  );
}
