/**
 * Finds values inside JSON text without parsing them, since parsing rounds large numbers and reorders some keys.
 * The text must already be known to be valid.
 */

const SPACE = /\s*/y;
const SCALAR = /[^\s,\]}]*/y;
const STRUCTURE = /["[\]{}]/g;

function past(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(text);
  return pattern.lastIndex;
}

function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); ; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
}

function endOfValue(text: string, start: number): number {
  if (text[start] === '"') return endOfString(text, start);
  if (text[start] !== '{' && text[start] !== '[') return past(SCALAR, text, start);
  let [end, depth] = [start, 0];
  do {
    end = past(STRUCTURE, text, end);
    const found = text[end - 1];
    if (found === '"') end = endOfString(text, end - 1);
    else depth += found === '{' || found === '[' ? 1 : -1;
  } while (depth > 0);
  return end;
}

/** The texts of an array's items, or of an object's keys and values in turn. */
export function partsOf(container: string): string[] {
  const parts: string[] = [];
  let start = past(SPACE, container, past(SPACE, container, 0) + 1);
  while (start < container.length && container[start] !== '}' && container[start] !== ']') {
    const end = endOfValue(container, start);
    parts.push(container.slice(start, end));
    start = past(SPACE, container, past(SPACE, container, end) + 1);
  }
  return parts;
}

/** The text of an object's member. As in `JSON.parse`, the last of two with one name counts. */
export function memberOf(object: string, name: string): string | undefined {
  if (object[past(SPACE, object, 0)] !== '{') return undefined;
  const parts = partsOf(object);
  for (let index = parts.length - 2; index >= 0; index -= 2) {
    const key = parts[index] as string;
    if ((key.includes('\\') ? JSON.parse(key) : key.slice(1, -1)) === name) return parts[index + 1];
  }
  return undefined;
}

/** The JSON of `fields`, with one more member whose value is JSON text already. */
export function withMember(fields: object, name: string, value: string): string {
  return `${JSON.stringify(fields).slice(0, -1)},"${name}":${value}}`;
}
