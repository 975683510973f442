import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';

/** What a terminal would obey instead of showing: control characters, and overrides of the writing direction. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

export const oneLine = (text: string): string => text.replace(/[\t\r\n]+/g, ' ').replace(UNSAFE, escaped);

export const safeLines = (text: string): string[] => text.replaceAll('\t', '  ').split(/\r?\n/).map(oneLine);

/** Parses to the same value as plain JSON, which leaves some control characters as they are. */
export const safeJson = (value: unknown, indent?: number): string =>
  JSON.stringify(value, null, indent).replace(UNSAFE, (each) => (each === '\n' ? each : escaped(each)));

/** Node tells how many cells a text takes only as the position of the cursor after a prompt. */
const ruler = createInterface({ input: new PassThrough() });

export function widthOf(text: string): number {
  ruler.setPrompt(text);
  return ruler.getCursorPos().cols;
}

export function truncate(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = '';
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (widthOf(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

export const pad = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - widthOf(text)));
