import { Text, TextInput } from '@mantine/core';
import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useList } from '../api/queries';
import { useApi } from '../api/scope';
import type { Share } from '../api/types.generated';
import { useCan } from '../session/permissions';
import { Copyable } from '../ui/copyable';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import { Rows } from '../ui/rows';
import { Status } from '../ui/status';
import { Detail, Spread } from '../ui/text';
import { When } from '../ui/when';

export function NewShareLink({ capsuleId }: { capsuleId: string }): ReactNode {
  const api = useApi();
  return (
    <FormDialog
      primary
      icon={Link2}
      label="Share"
      title="Share the capsule"
      submitLabel="Make the link"
      submit={(values) =>
        api.post('/shares', {
          capsuleId,
          note: values.optional('note'),
          expiresAt: values.time('expiresAt'),
        })
      }
      outcome={({ token }) => (
        <Copyable
          label="Link"
          about="It is shown only this once."
          value={`${location.origin}/console/shared/${token}`}
        />
      )}
    >
      <Text>Anyone who has the link can read this capsule, without an account.</Text>
      <TextInput name="note" label="Whom it is for" description="Only your team sees this." data-autofocus />
      <TextInput
        name="expiresAt"
        type="datetime-local"
        label="Expires"
        description="In 7 days, if you leave it empty."
      />
    </FormDialog>
  );
}

export function ShareLinks({ capsuleId }: { capsuleId: string }): ReactNode {
  const [api, can] = [useApi(), useCan()];
  const revoking = ({ id }: Share): ReactNode => (
    <FormDialog
      small
      danger
      label="Revoke"
      title="Revoke the link"
      submit={() => api.delete('/shares/{id}', { id })}
    >
      <Text>It stops working at once.</Text>
    </FormDialog>
  );
  return (
    <Rows listing={useList('/shares', { capsuleId })} empty={<Nothing>It has not been shared.</Nothing>}>
      {(share) => (
        <Spread
          end={
            share.status === 'ACTIVE' && can('org:sharing:revoke') ? (
              revoking(share)
            ) : (
              <Status of={share.status} />
            )
          }
        >
          {share.note || 'A link'}
          <Detail>
            {share.createdByName}
            {share.status === 'ACTIVE' && (
              <>
                {' '}
                · expires <When at={share.expiresAt} />
              </>
            )}
          </Detail>
        </Spread>
      )}
    </Rows>
  );
}
