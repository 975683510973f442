import { CheckUpload, EndUpload, notFound, ReadChunk, WriteChunk } from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { componentUnderReview, reservationsOf } from '../change-orders/reservations.view';
import { loadExpected } from '../editing/change-components';
import { appendChunk, readChunk, removeUpload } from './blob.store';
import { assertRoomFor } from './files';

export class TransferHandlers {
  @Handles(CheckUpload)
  async check(command: CheckUpload, context: CommandContext): Promise<boolean> {
    const component = await loadExpected(context, command);
    const con = (await reservationsOf(context.db, [component.id])).get(component.id);
    if (con)
      throw componentUnderReview(
        `${component.cpn} takes no file while ${con} is under way; release, withdraw or reset that first.`,
      );
    assertRoomFor(component, command.name);
    return true;
  }

  @Handles(WriteChunk)
  async write(command: WriteChunk, { db, libraryId }: CommandContext): Promise<boolean> {
    const { uploadId: id, offset, content, sha256 } = command;
    await appendChunk(db, { id, libraryId }, { offset, bytes: Buffer.from(content, 'base64'), sha256 });
    return true;
  }

  @Handles(EndUpload)
  async end({ uploadId: id }: EndUpload, { db, libraryId }: CommandContext): Promise<boolean> {
    await removeUpload(db, { id, libraryId });
    return true;
  }

  @Handles(ReadChunk)
  async read({ libraryId, sha256, offset }: ReadChunk, { db, libraryIds }: QueryContext): Promise<string> {
    const bytes = libraryIds.includes(libraryId) && (await readChunk(db, libraryId, sha256, offset));
    if (!bytes) throw notFound('file', sha256);
    return Buffer.from(bytes).toString('base64');
  }
}
