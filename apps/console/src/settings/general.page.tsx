import { TextInput } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRead } from '../api/queries';
import { useApi } from '../api/scope';
import type { Library } from '../api/types.generated';
import { libraryPath } from '../session/library';
import { useCan, useCanIn } from '../session/permissions';
import { useLibraries, useSession } from '../session/session';
import { DataTable } from '../ui/data-table';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { Columns } from '../ui/page';
import { Panel } from '../ui/panel';
import { Facts, Mono, RecordLink } from '../ui/text';
import { inWords } from '../ui/wording';
import { SettingsFrame } from './settings-frame';

const namesOf = (values: FormValues): { name: string; slug: string } => ({
  name: values.text('name'),
  slug: values.text('slug'),
});

function NamingFields({ of }: { of?: { name: string; slug: string } }): ReactNode {
  return (
    <>
      <TextInput name="name" label="Name" required data-autofocus defaultValue={of?.name} />
      <TextInput
        name="slug"
        label="Short name"
        description="Lower-case letters, digits and hyphens. Links hold it, so changing it breaks them."
        required
        defaultValue={of?.slug}
      />
    </>
  );
}

function RenameLibrary({ library }: { library: Library }): ReactNode {
  const api = useApi();
  if (!useCanIn(library.id)('library.settings.update')) return null;
  return (
    <FormDialog
      small
      label="Rename"
      name={`Rename ${library.name}`}
      submit={(values) =>
        api.patch('/organizations/{orgId}/libraries/{libraryId}', {
          libraryId: library.id,
          ...namesOf(values),
        })
      }
    >
      <NamingFields of={library} />
    </FormDialog>
  );
}

function Plan(): ReactNode {
  const { plan, seatsUsed, seatCap, freeGuests } = useRead('/organizations/{orgId}/billing');
  return (
    <Facts
      of={{
        Plan: inWords(plan),
        Seats: seatCap ? `${seatsUsed} of ${seatCap}` : seatsUsed,
        'Guests without a seat': freeGuests,
      }}
    />
  );
}

export function GeneralPage(): ReactNode {
  const [api, can, libraries, { organization }] = [useApi(), useCan(), useLibraries(), useSession()];
  const renaming = (
    <FormDialog
      small
      label="Rename"
      name="Rename the organization"
      submit={(values) => api.patch('/organizations/{orgId}', namesOf(values))}
    >
      <NamingFields of={organization} />
    </FormDialog>
  );
  const adding = (
    <FormDialog
      small
      icon={Plus}
      label="New library"
      submitLabel="Add"
      submit={(values) => api.post('/organizations/{orgId}/libraries', namesOf(values))}
    >
      <NamingFields />
    </FormDialog>
  );
  const aside = (
    <>
      <Panel title="Organization" actions={can('organization.settings.update') && renaming}>
        <Facts of={{ Name: organization.name, 'Short name': <Mono>{organization.slug}</Mono> }} />
      </Panel>
      {can('org:billing:read') && (
        <Panel title="Plan">
          <Plan />
        </Panel>
      )}
    </>
  );
  return (
    <SettingsFrame>
      <Columns aside={aside}>
        <Panel flush title="Libraries" actions={can('organization.libraries.create') && adding}>
          <DataTable
            label="Libraries"
            listing={{ items: libraries }}
            columns={[
              {
                title: 'Library',
                cell: (library) => <RecordLink to={libraryPath(library)}>{library.name}</RecordLink>,
              },
              { title: 'Short name', cell: ({ slug }) => <Mono>{slug}</Mono> },
            ]}
            actions={(library) => <RenameLibrary library={library} />}
            empty={<Nothing>There are none yet.</Nothing>}
          />
        </Panel>
      </Columns>
    </SettingsFrame>
  );
}
