import { Group, Input, Progress, Text } from '@mantine/core';
import { Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { cache } from '../api/cache';
import { useApi } from '../api/scope';
import { FileLink } from '../records/file-link';
import { Nothing } from '../ui/empty';
import { FormDialog } from '../ui/form-dialog';
import type { FormValues } from '../ui/form-values';
import { Panel } from '../ui/panel';
import { Rows } from '../ui/rows';
import { Detail } from '../ui/text';
import { sizeOf } from '../ui/wording';
import type { ShownComponent } from './component';

/** Adds files under their own names, or one file in place of the one that is named. */
function UploadDialog({ id, replacing }: { id: string; replacing?: string }): ReactNode {
  const api = useApi();
  const [progress, setProgress] = useState<{ file: File; bytes: number }>();

  async function upload(values: FormValues): Promise<void> {
    try {
      for (const file of values.files('files')) {
        const onProgress = (bytes: number): void => setProgress({ file, bytes });
        await api.sendFile(
          '/components/{id}/files',
          { file, onProgress },
          { id, name: replacing ?? file.name },
        );
      }
    } catch (error) {
      // The files before the one that was refused have been added.
      void cache.invalidateQueries();
      throw error;
    } finally {
      setProgress(undefined);
    }
  }
  const appearance = replacing
    ? { label: 'Replace', name: `Replace ${replacing}` }
    : { label: 'Add files', icon: Upload };
  return (
    <FormDialog small {...appearance} submitLabel="Upload" submit={upload}>
      <Input.Wrapper
        required
        label={replacing ? 'File' : 'Files'}
        description={`${replacing ? 'It keeps the name.' : 'A file replaces one with the same name.'} Releases keep the files that they had.`}
      >
        <Input
          required
          type="file"
          name="files"
          multiple={!replacing}
          classNames={{ input: 'file-input' }}
          mt={4}
        />
      </Input.Wrapper>
      {progress && (
        <div>
          <Progress aria-label="Uploaded" value={(100 * progress.bytes) / (progress.file.size || 1)} />
          <Detail>
            {progress.file.name}: {sizeOf(progress.bytes)} of {sizeOf(progress.file.size)}
          </Detail>
        </div>
      )}
    </FormDialog>
  );
}

export function Files({
  component,
  isEditable,
}: {
  component: ShownComponent;
  isEditable: boolean;
}): ReactNode {
  const [api, { id }] = [useApi(), component];
  // A file's id changes with its content, and its row must outlast that for its dialog to close.
  const items = component.files.map((file) => ({ ...file, id: file.name, fileId: file.id }));
  return (
    <Panel flush title="Files" actions={isEditable && <UploadDialog id={id} />}>
      <Rows listing={{ items }} empty={<Nothing>It has no files.</Nothing>}>
        {({ fileId, name, size, sha256 }) => (
          <>
            <FileLink id={fileId}>{name}</FileLink>
            <Group justify="space-between" gap={6}>
              <Detail>
                <span title={`SHA-256 ${sha256}`}>{sizeOf(size)}</span>
              </Detail>
              {isEditable && (
                <Group gap={6}>
                  <UploadDialog id={id} replacing={name} />
                  <FormDialog
                    small
                    danger
                    label="Remove"
                    name={`Remove ${name}`}
                    submit={() => api.delete('/components/{id}/files/{fileId}', { id, fileId })}
                  >
                    <Text>It leaves the working copy. Releases that have it keep it.</Text>
                  </FormDialog>
                </Group>
              )}
            </Group>
          </>
        )}
      </Rows>
    </Panel>
  );
}
