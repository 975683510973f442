import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { userPath } from '../../settings/folders';
import { EXIT, Failure } from '../../terminal/failure';
import { unreadable } from '../../terminal/input';

async function fileAt(path: string, name: string): Promise<File> {
  return new File([await readFile(userPath(path)).catch(unreadable(path))], name);
}

/** `-` stands for standard input. */
export const oneFile = async (path: string): Promise<File> =>
  path === '-' ? new File([await buffer(process.stdin)], 'bom') : fileAt(path, basename(path));

/** Leaves out hidden folders and installed packages, whose documents are not the project's. */
async function recordsUnder(folder: string, below = ''): Promise<File[]> {
  const here = join(folder, below);
  const entries = await readdir(userPath(here), { withFileTypes: true }).catch(unreadable(here));
  const files: File[] = [];
  for (const entry of entries.filter(({ name }) => !/^(\.|node_modules$)/.test(name))) {
    const name = join(below, entry.name);
    if (entry.isDirectory()) files.push(...(await recordsUnder(folder, name)));
    else if (/\.(md|markdown|rst|adoc|asciidoc)$/i.test(name))
      files.push(await fileAt(join(folder, name), name.replaceAll(sep, '/')));
  }
  return files;
}

export async function recordFiles(paths: string[]): Promise<File[]> {
  const files: File[] = [];
  for (const path of paths) {
    const isFolder = (await stat(userPath(path)).catch(unreadable(path))).isDirectory();
    files.push(...(isFolder ? await recordsUnder(path) : [await fileAt(path, basename(path))]));
  }
  if (files.length === 0)
    throw new Failure(
      `${paths.join(', ')} holds no Markdown, reStructuredText or AsciiDoc file.`,
      EXIT.usage,
    );
  return files;
}
