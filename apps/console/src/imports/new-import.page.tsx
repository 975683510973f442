import { Input, SegmentedControl, Select, SimpleGrid, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { useApi } from '../api/scope';
import type { Import, ImportKind } from '../api/types.generated';
import { Boundary } from '../ui/boundary';
import { ActionButton } from '../ui/buttons';
import { Form } from '../ui/form';
import type { FormValues } from '../ui/form-values';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { ImportReport, useImport } from './import-report';

interface Preview {
  id: string;
  /** Sends the same files and options again, to be kept this time. */
  confirm(): Promise<Import>;
}

const KINDS = [
  { value: 'bom', label: 'Bill of materials' },
  { value: 'adr', label: 'Decision records' },
];

const DECIMALS = [
  { value: '', label: 'Work it out' },
  { value: 'point', label: 'Point: 1.5' },
  { value: 'comma', label: 'Comma: 1,5' },
];

function Previewed({ id, confirm }: Preview): ReactNode {
  const [job, navigate] = [useImport(id), useNavigate()];
  const confirming = (
    <ActionButton
      primary
      small
      label="Import"
      act={confirm}
      onDone={(started) => navigate(`../${started.id}`, { relative: 'path' })}
    />
  );
  return (
    <>
      {job.status === 'done' && (
        <Notice tone="active">This is a preview. Nothing changes until you choose Import.</Notice>
      )}
      <ImportReport job={job} actions={confirming} />
    </>
  );
}

export function NewImportPage(): ReactNode {
  const api = useApi();
  const [kind, setKind] = useState<ImportKind>('bom');
  const [preview, setPreview] = useState<Preview>();
  const isBom = kind === 'bom';

  async function tryOut(values: FormValues): Promise<Preview> {
    const body = new FormData();
    for (const file of values.files('files')) body.append('files', file);
    const encoding = values.optional('encoding');
    const start = (dryRun: boolean): Promise<Import> =>
      isBom
        ? api.upload('/imports/bom', body, {
            name: values.optional('name'),
            decimal: values.choice('decimal'),
            sheet: values.optional('sheet'),
            encoding,
            dryRun,
          })
        : api.upload('/imports/adr', body, { source: values.optional('source'), encoding, dryRun });
    return { id: (await start(true)).id, confirm: () => start(false) };
  }

  return (
    <Page back="Imports" title="New import" about="See what the files hold before anything is changed.">
      <Panel>
        {/* A preview describes the form as it was sent, so any edit withdraws it. */}
        <div onChange={() => setPreview(undefined)}>
          <Form submitLabel="Preview" submit={tryOut} onDone={setPreview}>
            <SegmentedControl
              aria-label="What to import"
              style={{ alignSelf: 'start' }}
              data={KINDS}
              value={kind}
              onChange={(value) => setKind(value as ImportKind)}
            />
            <SimpleGrid key={kind} cols={{ base: 1, sm: 2 }}>
              <Input.Wrapper
                label={isBom ? 'File' : 'Files'}
                description={
                  isBom
                    ? 'CSV, TSV or XLSX, up to 20 MiB.'
                    : 'Markdown, reStructuredText or AsciiDoc, one file for each record.'
                }
                required
              >
                <Input
                  name="files"
                  type="file"
                  classNames={{ input: 'file-input' }}
                  required
                  multiple={!isBom}
                />
              </Input.Wrapper>
              {isBom ? (
                <TextInput
                  name="name"
                  label="Assembly"
                  description="It is created unless one has this name."
                  required
                />
              ) : (
                <TextInput
                  name="source"
                  label="Source"
                  description="Keeps sets apart whose files have the same names."
                />
              )}
            </SimpleGrid>
            <SimpleGrid cols={{ base: 1, sm: 3 }}>
              <TextInput name="encoding" label="Encoding" placeholder="Work it out" />
              {isBom && (
                <Select
                  name="decimal"
                  label="Decimal mark"
                  data={DECIMALS}
                  defaultValue=""
                  onChange={() => setPreview(undefined)}
                />
              )}
              {isBom && (
                <TextInput name="sheet" label="Sheet" placeholder="For a workbook with several BOMs" />
              )}
            </SimpleGrid>
          </Form>
        </div>
      </Panel>
      {preview && (
        <Boundary key={preview.id}>
          <Previewed {...preview} />
        </Boundary>
      )}
    </Page>
  );
}
