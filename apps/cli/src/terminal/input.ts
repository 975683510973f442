import { readFile } from 'node:fs/promises';
import { createInterface } from 'node:readline/promises';
import { text } from 'node:stream/consumers';
import { userPath } from '../settings/folders';
import { EXIT, Failure } from './failure';

export const unreadable =
  (file: string) =>
  ({ code }: NodeJS.ErrnoException): never => {
    throw new Failure(`${file} cannot be read (${code}).`, EXIT.usage);
  };

/** `-` stands for standard input. */
export const readText = (file: string): Promise<string> =>
  file === '-' ? text(process.stdin) : readFile(userPath(file), 'utf8').catch(unreadable(file));

/** Without an output, readline echoes nothing. */
async function askUnseen(prompt: string): Promise<string> {
  const lines = createInterface({ input: process.stdin, terminal: true });
  process.stderr.write(`${prompt}: `);
  try {
    return await lines.question('');
  } catch {
    throw new Failure('Interrupted.', EXIT.interrupted);
  } finally {
    lines.close();
    process.stderr.write('\n');
  }
}

/** Secrets are never arguments, which other users and the shell's history would see. */
export async function readSecret(file: string, name: string): Promise<string> {
  const secret = (await (file === '-' && process.stdin.isTTY ? askUnseen(name) : readText(file))).trim();
  if (!secret) throw new Failure(`${name}: nothing was given.`, EXIT.usage);
  return secret;
}
