import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Option } from 'commander';
import type { Api } from '../../api/api';
import { userPath } from '../../settings/folders';
import { EXIT, Failure } from '../../terminal/failure';
import { onInterruption } from '../../terminal/interruption';
import type { Context } from '../command';

export interface SaveOptions {
  output?: string;
}

type Download = (api: Api) => AsyncIterable<Uint8Array>;

export const outputOption = (): Option =>
  new Option('--output <file>', 'where to write it, or - for standard output; its own name by default');

/** The file appears only when it is whole. */
async function saveAs(path: string, download: Download, api: Api): Promise<number> {
  const [partial, signal] = [`${userPath(path)}.${process.pid}.part`, onInterruption()];
  try {
    await pipeline(download(api.until(signal)), createWriteStream(partial));
    const { size } = await stat(partial);
    await rename(partial, userPath(path));
    return size;
  } catch (error) {
    await rm(partial, { force: true });
    if (signal.aborted) throw new Failure('Interrupted.', EXIT.interrupted);
    if (error instanceof Failure) throw error;
    throw new Failure(`${path} cannot be written (${(error as NodeJS.ErrnoException).code}).`, EXIT.usage);
  }
}

/** Streams a download to `--output`, or else to its own name, under which it replaces nothing. */
export async function save(
  { session, output, options }: Context<SaveOptions>,
  name: string,
  download: Download,
): Promise<void> {
  const path = options.output ?? name.replace(/[/\\:*?"<>|]/g, '_');
  const isDevice = options.output && (await stat(userPath(path)).catch(() => undefined))?.isCharacterDevice();
  if (options.output === '-' || isDevice)
    return pipeline(
      download(session.api),
      isDevice ? createWriteStream(userPath(path)) : process.stdout,
    ).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  if (!options.output && existsSync(userPath(path)))
    throw new Failure(`${path} exists. To replace it, name it with --output.`, EXIT.usage);
  const size = await saveAs(path, download, session.api);
  output.line({ path, size }, `Saved ${path} (${size} bytes).`);
}
