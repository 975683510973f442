import type { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { StartupError } from '@countersign/service';
import { END_OF_TABLE, FORMAT, FORMAT_VERSION, type Manifest } from './format';

const damaged = (why: string): StartupError =>
  new StartupError(`The backup cannot be read (${why}); nothing was restored.`);

/** Not `readline`, which also breaks at characters that a row may hold. Each line keeps its ending. */
async function* linesOf(input: Readable): AsyncGenerator<string> {
  let rest = '';
  try {
    const text = createGunzip().setEncoding('utf8');
    input.on('error', (error) => text.destroy(error)).pipe(text);
    for await (const chunk of text as AsyncIterable<string>) {
      const [first = '', ...others] = chunk.split('\n');
      rest += first;
      for (const next of others) {
        yield `${rest}\n`;
        rest = next;
      }
    }
  } catch (error) {
    throw damaged((error as Error).message);
  }
}

function parsed(line: string): Partial<Manifest> | undefined {
  try {
    return JSON.parse(line) as Partial<Manifest>;
  } catch {
    return undefined;
  }
}

export class ArchiveReader {
  private constructor(
    readonly manifest: Manifest,
    private readonly lines: AsyncGenerator<string>,
  ) {}

  static async open(input: Readable): Promise<ArchiveReader> {
    const lines = linesOf(input);
    const manifest = parsed((await lines.next()).value ?? '');
    if (manifest?.format !== FORMAT) throw damaged('"countersign backup" did not write it');
    if (manifest.version !== FORMAT_VERSION) throw damaged('a later version of Countersign wrote it');
    return new ArchiveReader(manifest as Manifest, lines);
  }

  async *nextTable(): AsyncGenerator<string> {
    for (let line = await this.lines.next(); line.value !== END_OF_TABLE; line = await this.lines.next()) {
      if (line.done) throw damaged('it ends too early');
      yield line.value;
    }
  }

  /** gzip's checksum comes last, so the rows count only once this has passed. */
  async finish(): Promise<void> {
    if (!(await this.lines.next()).done) throw damaged('it holds more than its manifest lists');
  }
}
