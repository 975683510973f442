import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { quoted, UnreadableFile } from './findings';

export interface Decoded {
  text: string;
  encoding: string;
  /** Set when the file does not say what its encoding is, and the likeliest was taken. */
  doubt?: string;
}

const BYTE_ORDER_MARKS = {
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-8': 'efbbbf',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
};
const SNIFFED_BYTES = 4096;
const ASK = 'Save it as UTF-8, or name its code page, as in encoding=windows-1251.';

/** Western text has single accented letters. Runs of them, or UTF-8's pairs, mean another script or a mixture. */
const NOT_WESTERN = /(?=.{0,2}[À-žƒ])[\u00a1-\uffff]{3}|[¡-ÿ]{4}|[ÂÃ][\u00a0-\u00bf]|\ufffd/;

export const isKnownEncoding = (name: string): boolean =>
  iconv.encodingExists(name) && !/^(base64|hex)$/i.test(name);

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  return Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => start.startsWith(mark))?.[0];
}

/** Without a mark, UTF-16 shows by the zero byte that goes with each ASCII character. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(odd - even) <= sample.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function placeOf(text: string, pattern: RegExp): string | undefined {
  const at = text.search(pattern);
  if (at < 0) return undefined;
  const before = text
    .slice(Math.max(0, at - 15), at)
    .split(/[\n",;\t]/)
    .at(-1);
  const [after] = text.slice(at, at + 15).split(/[\n",;\t]/);
  return `line ${text.slice(0, at).split('\n').length} reads ${quoted(`${before}${after}`.toWellFormed())}`;
}

function decodeAs(bytes: Buffer, encoding: string): string {
  const text = iconv
    .decode(bytes, encoding)
    .replaceAll('\ufeff', '')
    .replace(/\r*\n|\r/g, '\n')
    .toWellFormed();
  // Old Windows tools pad a file with NUL, or end it with Ctrl-Z.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text.charAt(end - 1))) end--;
  const content = text.slice(0, end);
  const binary = placeOf(content, /\0/);
  if (binary) throw new UnreadableFile(`The file is not text, as it holds a NUL character: ${binary}.`);
  return content;
}

/** A file's text, with line feeds for line ends. A byte-order mark outranks the encoding that the caller names. */
export function decode(content: Uint8Array, named?: string): Decoded {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const encoding = markedEncoding(bytes) ?? named ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) && 'utf-8');
  if (encoding) {
    const text = decodeAs(bytes, encoding);
    const isIntact = /^utf-?8$/i.test(encoding) ? isUtf8(bytes) : /^utf/i.test(encoding);
    const damage = !isIntact && placeOf(text, /\ufffd/);
    if (damage) throw new UnreadableFile(`The file is not valid ${encoding}: ${damage}. ${ASK}`);
    return { text, encoding };
  }

  const text = decodeAs(bytes, 'windows-1252');
  const misfit = placeOf(text, NOT_WESTERN);
  if (misfit)
    throw new UnreadableFile(`The file's encoding is neither UTF-8 nor Windows-1252: ${misfit}. ${ASK}`);
  const example = placeOf(text, /[\u0080-\uffff]/);
  const doubt = `The file is not UTF-8, and was read as Windows-1252: ${example}. If that is wrong, pass encoding.`;
  return { text, encoding: 'windows-1252', doubt };
}
