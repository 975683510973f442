/** Turns what a receiver answered into text for the log. */
import { isUtf8 } from 'node:buffer';
import type { IncomingHttpHeaders } from 'node:http';
import { TextDecoder } from 'node:util';
import zlib from 'node:zlib';

export const EXCERPT_BYTES = 4096;
const MAX_HEADERS = 30;
const MAX_HEADER_LENGTH = 500;
/** They say nothing about the receiver's answer, and would double the size of a typical record. */
const UNRECORDED_HEADERS = new Set(['connection', 'date', 'keep-alive', 'transfer-encoding']);
/** They are kept however many others come first. */
const ESSENTIAL_HEADERS = new Set(['retry-after', 'location', 'content-type']);
const MAX_INFLATED_BYTES = 256 * 1024;

const limit = { maxOutputLength: MAX_INFLATED_BYTES };
const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH, ZSTD_e_flush } = zlib.constants;
const unzip = (bytes: Buffer): Buffer => zlib.unzipSync(bytes, { ...limit, finishFlush: Z_SYNC_FLUSH });

/** Each takes the beginning of a stream. */
const DECOMPRESSORS = new Map<string, (bytes: Buffer) => Buffer>([
  ['gzip', unzip],
  ['x-gzip', unzip],
  ['deflate', unzip],
  ['br', (bytes) => zlib.brotliDecompressSync(bytes, { ...limit, finishFlush: BROTLI_OPERATION_FLUSH })],
  ['zstd', (bytes) => zlib.zstdDecompressSync(bytes, { ...limit, finishFlush: ZSTD_e_flush })],
]);

export function readableHeaders(headers: IncomingHttpHeaders): Record<string, string> {
  const names = Object.keys(headers)
    .filter((name) => !UNRECORDED_HEADERS.has(name))
    .filter((name, index) => index < MAX_HEADERS || ESSENTIAL_HEADERS.has(name));
  return Object.fromEntries(
    names.map((name) => [name, headerText(String(headers[name])).slice(0, MAX_HEADER_LENGTH)]),
  );
}

/** Header values are parsed as Latin-1, and most servers mean UTF-8. */
function headerText(value: string): string {
  if (!/[\x80-\xff]/.test(value)) return value;
  const bytes = Buffer.from(value, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : value;
}

/** The first 4 KiB of a body, decompressed and in its own character set. `bytes` may be only its beginning. */
export function readableBody(bytes: Buffer, headers: IncomingHttpHeaders): string {
  const encoding = String(headers['content-encoding'] ?? '').toLowerCase();
  const plain = decompressed(bytes, encoding);
  if (!plain) return `(A body in ${encoding} that could not be decompressed.)`;
  // As a stream, it leaves out a character that the cut has split.
  const text = decoderFor(headers).decode(plain.subarray(0, EXCERPT_BYTES), {
    stream: plain.length > EXCERPT_BYTES,
  });
  return text.replaceAll('\0', '\uFFFD');
}

function decompressed(bytes: Buffer, encoding: string): Buffer | undefined {
  const decompress = DECOMPRESSORS.get(encoding);
  if (!decompress) return bytes;
  try {
    return decompress(bytes);
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    return isTooLarge ? decompressed(bytes.subarray(0, bytes.length >> 2), encoding) : undefined;
  }
}

function decoderFor(headers: IncomingHttpHeaders): TextDecoder {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(String(headers['content-type']))?.[1]);
  } catch {
    return new TextDecoder();
  }
}
