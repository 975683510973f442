import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Api } from '../../api/api';
import { userPath } from '../../settings/folders';
import { EXIT, Failure } from '../../terminal/failure';
import { unreadable } from '../../terminal/input';
import { Progress } from '../../terminal/progress';
import type { Column } from '../../terminal/table';
import { clientCommand, examples, group, signedIn, viewCommand } from '../command';
import { type Component, COMPONENT_ARGUMENT, findComponent, findRelease, RELEASE_HELP } from './find';
import { outputOption, save, type SaveOptions } from './save';

type StoredFile = Component['files'][number];

const REVISION_OPTION = ['--revision <release>', `${RELEASE_HELP}; the working copy by default`] as const;

const COLUMNS: Column<StoredFile>[] = [
  { title: 'name', cell: ({ name }) => name },
  { title: 'bytes', cell: ({ size }) => size },
  { title: 'sha-256', cell: ({ sha256 }) => sha256, shrinks: true },
];

async function filesOf(api: Api, component: Component, revision?: string): Promise<StoredFile[]> {
  if (revision === undefined) return component.files;
  return (await findRelease(api, component, revision)).component?.files ?? [];
}

/** Capitals count, since two files may differ in nothing else. */
function named(files: StoredFile[], wanted: string): StoredFile {
  const file = files.find(({ name }) => name === wanted);
  if (!file) throw new Failure(`No file "${wanted}" was found.`, EXIT.notFound);
  return file;
}

async function sendFile(api: Api, id: string, path: string, name: string): Promise<StoredFile> {
  const [handle, progress] = [await open(userPath(path)).catch(unreadable(path)), new Progress()];
  try {
    const stats = await handle.stat();
    if (!stats.isFile()) throw new Failure(`${path} is not a file.`, EXIT.usage);
    const bytes = async function* (): AsyncGenerator<Buffer> {
      const stream = handle.createReadStream({ autoClose: false });
      for await (const chunk of stream) {
        progress.show(`Uploading ${name}`, Math.floor((100 * stream.bytesRead) / stats.size));
        yield chunk as Buffer;
      }
    };
    return await api.sendFile('/components/{id}/files', { size: stats.size, bytes: bytes() }, { id, name });
  } finally {
    progress.clear();
    await handle.close();
  }
}

const list = viewCommand('list', 'list a component’s files')
  .argument(...COMPONENT_ARGUMENT)
  .option(...REVISION_OPTION)
  .action(
    signedIn<{ revision?: string }, [string]>(async ({ session: { api }, output, options }, wanted) =>
      output.list(
        await filesOf(api, await findComponent(api, wanted), options.revision),
        COLUMNS,
        'No files.',
      ),
    ),
  );

const upload = clientCommand('upload', 'add a file to the working copy, in place of any with the same name')
  .argument(...COMPONENT_ARGUMENT)
  .argument('<file>')
  .option('--name <name>', 'the name to store it under; its own by default')
  .addHelpText('after', examples('files upload MEC-000004 drawings/bracket.pdf'))
  .action(
    signedIn<{ name?: string }, [string, string]>(
      async ({ session: { api }, output, options }, wanted, path) => {
        const { id } = await findComponent(api, wanted);
        const file = await sendFile(api, id, path, options.name ?? basename(path));
        output.record(file, { Name: file.name, Bytes: file.size, 'SHA-256': file.sha256 });
      },
    ),
  );

const download = viewCommand('download', 'download one of a component’s files')
  .argument(...COMPONENT_ARGUMENT)
  .argument('<name>')
  .option(...REVISION_OPTION)
  .addOption(outputOption())
  .action(
    signedIn<SaveOptions & { revision?: string }, [string, string]>(async (context, wanted, name) => {
      const component = await findComponent(context.session.api, wanted);
      const { id } = named(await filesOf(context.session.api, component, context.options.revision), name);
      await save(context, name, (api) => api.download('/files/{id}', { id }));
    }),
  );

const remove = clientCommand('remove', 'take a file out of the working copy; releases keep it')
  .argument(...COMPONENT_ARGUMENT)
  .argument('<name>')
  .action(
    signedIn<object, [string, string]>(async ({ session: { api }, output }, wanted, name) => {
      const { id, files: present } = await findComponent(api, wanted);
      const file = named(present, name);
      await api.delete('/components/{id}/files/{fileId}', { id, fileId: file.id });
      output.line(file, `Removed ${name}.`);
    }),
  );

export const files = group(
  'files',
  'upload and download a component’s files',
  [list, upload, download, remove],
  false,
);
