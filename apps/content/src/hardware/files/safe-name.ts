/** Most file systems take 255 bytes. The rest is room for a number that tells two names apart. */
const MAX_BYTES = 240;
const MAX_EXTENSION = 16;

/** What a file system refuses, and the marks of direction that can disguise an extension. */
const UNSAFE = /[<>:"/\\|?*\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
/** Windows drops dots and spaces at the end. At the start, a dot hides a file, and a dash reads as an option. */
const UNSAFE_ENDS = /^[.\s-]|[.\s]$/g;
const WINDOWS_DEVICE = /^(?=(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$))/i;

export function splitExtension(name: string): [stem: string, extension: string] {
  const dot = name.lastIndexOf('.');
  return dot > 0 && name.length - dot <= MAX_EXTENSION ? [name.slice(0, dot), name.slice(dot)] : [name, ''];
}

function shortened(name: string): string {
  if (Buffer.byteLength(name) <= MAX_BYTES) return name;
  const [stem, extension] = splitExtension(name);
  const room = new Uint8Array(MAX_BYTES - Buffer.byteLength(extension));
  return stem.slice(0, new TextEncoder().encodeInto(stem, room).read) + extension;
}

/** Any text as the name of one file or folder that Linux, macOS and Windows all take. */
export function safeName(text: string): string {
  const name = text.normalize().replace(UNSAFE, '_').replace(WINDOWS_DEVICE, '_');
  return shortened(name).replace(UNSAFE_ENDS, '_') || '_';
}
