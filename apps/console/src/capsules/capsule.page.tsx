import { Select, Text } from '@mantine/core';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useRead, useWholeList } from '../api/queries';
import { useApi } from '../api/scope';
import type { Capsule } from '../api/types.generated';
import { useRecordPath } from '../session/library';
import { useCan } from '../session/permissions';
import { ActionButton } from '../ui/buttons';
import { FormDialog } from '../ui/form-dialog';
import { Columns, Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { useRecordId } from '../ui/record-id';
import { Status } from '../ui/status';
import { Facts, RecordLink } from '../ui/text';
import { When } from '../ui/when';
import { byName } from '../ui/wording';
import { CapsuleContents } from './capsule-contents';
import { CapsuleDialog } from './capsule-dialog';
import { NewShareLink, ShareLinks } from './share-links';

function SuccessorField({ of }: { of: string }): ReactNode {
  const others = useWholeList('/capsules', { status: 'FROZEN' }).filter(({ id }) => id !== of);
  return (
    <Select
      required
      name="successorId"
      label="Its successor"
      description="Another frozen capsule. This one becomes historical."
      data={byName(others)}
    />
  );
}

function Actions({ capsule }: { capsule: Capsule }): ReactNode {
  const [api, can, navigate, { id, status }] = [useApi(), useCan(), useNavigate(), capsule];

  return (
    <>
      <ActionButton
        icon={Download}
        label="Export"
        act={() => api.download('/capsules/{id}/export', { id, format: 'markdown' })}
      />
      {status === 'DRAFT' && can('org:capsules:create') && (
        <>
          <FormDialog
            danger
            label="Discard"
            title="Discard the draft"
            submit={() => api.delete('/capsules/{id}', { id })}
            onDone={() => navigate('..', { relative: 'path' })}
          >
            <Text>Its decisions and memories stay in the library.</Text>
          </FormDialog>
          <CapsuleDialog capsule={capsule} />
        </>
      )}
      {status === 'DRAFT' && can('org:capsules:freeze') && (
        <FormDialog
          primary
          label="Freeze"
          title="Freeze the capsule"
          submit={() => api.post('/capsules/{id}/freeze', { id })}
        >
          <Text>Its content is fixed for good, whatever happens to its decisions and memories later.</Text>
        </FormDialog>
      )}
      {status === 'FROZEN' && can('org:capsules:supersede') && (
        <FormDialog
          label="Supersede"
          submit={(values) =>
            api.post('/capsules/{id}/supersede', { id, successorId: values.text('successorId') })
          }
        >
          <SuccessorField of={id} />
        </FormDialog>
      )}
      {status === 'FROZEN' && !capsule.isActive && can('org:capsules:freeze') && (
        <ActionButton label="Make active" act={() => api.post('/capsules/{id}/activate', { id })} />
      )}
      {status !== 'DRAFT' && can('org:sharing:create') && <NewShareLink capsuleId={id} />}
    </>
  );
}

export function CapsulePage(): ReactNode {
  const [capsule, can, pathOf] = [
    useRead('/capsules/{id}/materialize', { id: useRecordId() }),
    useCan(),
    useRecordPath(),
  ];
  const { id, frozenAt, supersededById } = capsule;
  const facts = {
    Drafted: <When at={capsule.createdAt} />,
    Frozen: frozenAt ? <When at={frozenAt} /> : 'Not yet',
    Successor: supersededById && <RecordLink to={pathOf('capsule', supersededById)}>Open it</RecordLink>,
  };
  const aside = (
    <>
      <Panel title="Details">
        <Facts of={facts} />
      </Panel>
      {frozenAt && can('org:sharing:read') && (
        <Panel flush title="Share links">
          <ShareLinks capsuleId={id} />
        </Panel>
      )}
    </>
  );
  return (
    <Page
      back="Capsules"
      title={capsule.name}
      about={capsule.description}
      badges={<Status of={capsule.isActive ? 'active' : capsule.status} />}
      actions={<Actions capsule={capsule} />}
    >
      <Columns aside={aside}>
        <CapsuleContents capsule={capsule} />
      </Columns>
    </Page>
  );
}
