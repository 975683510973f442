import { Readable } from 'node:stream';
import type { ReleasePackage } from '@countersign/contracts';
import type { FastifyReply } from 'fastify';
import { ZipFile } from 'yazl';
import type { Sender } from '../../rest/route';
import { bytesOf, sendAttachment } from './download';

/** Each file is fetched only when its turn comes. yazl changes to ZIP64 past 4 GB or 65,535 entries. */
function zipOf({ libraryId, releasedAt, documents, files }: ReleasePackage, sender: Sender): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error): void => void output.destroy(error);
  // Some readers, Java's among them, cannot find the end of a streamed entry unless it is compressed.
  const options = { mtime: new Date(releasedAt), compressionLevel: 1 };

  zip.on('error', fail);
  for (const { path, text } of documents) zip.addBuffer(Buffer.from(text), path, options);
  for (const file of files)
    zip.addReadStreamLazy(file.path, { ...options, size: file.size }, (give) =>
      give(
        null,
        Readable.from(bytesOf({ ...file, libraryId }, sender), { objectMode: false }).on('error', fail),
      ),
    );
  zip.end();
  return output;
}

export function sendPackage(contents: ReleasePackage, reply: FastifyReply, sender: Sender): Promise<void> {
  return sendAttachment(reply, {
    saveAs: contents.saveAs,
    headers: { 'content-type': 'application/zip' },
    content: () => zipOf(contents, sender),
  });
}
