import {
  AttachFile,
  type Component,
  type ComponentFile,
  type FileDownload,
  GetFile,
  notFound,
  RemoveFile,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { isUUID } from 'class-validator';
import type { ComponentState } from '../components/component';
import { presentTo } from '../components/component.view';
import { changeComponents, loadExpected } from '../editing/change-components';
import { keepBlob } from './blob.store';
import { findFile, recordFile } from './file.store';
import { attachFile, fileOn, removeFile } from './files';
import { isInReleasedView } from './released-files';
import { safeName } from './safe-name';

export class FileHandlers {
  @Handles(AttachFile)
  async attach(command: AttachFile, context: CommandContext): Promise<ComponentFile> {
    const { events, db, libraryId } = context;
    const { id, name, sha256 } = command;
    const component = await loadExpected(context, command);
    const file = fileOn(component, { name, sha256, size: await keepBlob(db, libraryId, sha256) });
    await changeComponents(events, [id], () => attachFile(component, file));
    await recordFile(db, { ...file, libraryId, componentId: id });
    return file;
  }

  @Handles(RemoveFile)
  async remove(command: RemoveFile, context: CommandContext): Promise<Component> {
    const { events } = context;
    const decided = removeFile(await loadExpected(context, command), command.fileId);
    const [component] = await changeComponents(events, [command.id], () => decided);
    return presentTo(context, component as ComponentState);
  }

  @Handles(GetFile)
  async get({ id }: GetFile, context: QueryContext): Promise<FileDownload> {
    const { db, libraryIds } = context;
    const file = isUUID(id, 'loose') ? await findFile(db, libraryIds, id) : undefined;
    const isVisible =
      file && (context.viewIn(file.libraryId) === 'working' || (await isInReleasedView(db, file)));
    if (!isVisible) throw notFound('file', id);
    const { name, libraryId, sha256, size } = file;
    return { saveAs: safeName(name), libraryId, sha256, size };
  }
}
