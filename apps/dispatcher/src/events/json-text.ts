/**
 * Finds values inside JSON text without parsing them, since parsing rounds large numbers and reorders some keys.
 * The text must already be known to be valid.
 */

const [QUOTE, BACKSLASH, COMMA, SPACE] = [0x22, 0x5c, 0x2c, 0x20];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

const opens = (code: number): boolean => code === OPEN_OBJECT || code === OPEN_ARRAY;
const closes = (code: number): boolean => code === CLOSE_OBJECT || code === CLOSE_ARRAY;

function pastSpace(text: string, at: number): number {
  while (text.charCodeAt(at) <= SPACE) at++;
  return at;
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  for (let code; at < text.length && (code = text.charCodeAt(at)) !== QUOTE;)
    at += code === BACKSLASH ? 2 : 1;
  return at + 1;
}

function endOfValue(text: string, start: number): number {
  let [at, depth] = [start, 0];
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (depth === 0 && (code <= SPACE || code === COMMA || closes(code))) break;
    if (opens(code)) depth++;
    else if (closes(code)) depth--;
    at = code === QUOTE ? endOfString(text, at) : at + 1;
  }
  return at;
}

/** Reads the value that starts at an offset, and gives the offset after it. */
type Reader = (start: number) => number;

/** Lets `read` take an array's items, or an object's members. Gives the offset after them. */
function readParts(text: string, start: number, read: Reader): number {
  let at = pastSpace(text, start + 1);
  while (at < text.length && !closes(text.charCodeAt(at))) {
    at = pastSpace(text, read(at));
    if (!closes(text.charCodeAt(at))) at = pastSpace(text, at + 1);
  }
  return at + 1;
}

/** Lets `read` take each member of this name, and skips the others, or the whole value if it is no object. */
function readMembers(text: string, start: number, name: string, read: Reader): number {
  if (text.charCodeAt(start) !== OPEN_OBJECT) return endOfValue(text, start);
  return readParts(text, start, (at) => {
    const end = endOfString(text, at);
    const key = text.slice(at + 1, end - 1);
    const value = pastSpace(text, pastSpace(text, end) + 1);
    return (key.includes('\\') ? JSON.parse(`"${key}"`) : key) === name
      ? read(value)
      : endOfValue(text, value);
  });
}

const valueAt = (text: string, start: number): string => text.slice(start, endOfValue(text, start));

/** The texts of an array's items. */
export function itemsOf(array: string): string[] {
  const items: string[] = [];
  readParts(array, pastSpace(array, 0), (at) => {
    const item = valueAt(array, at);
    items.push(item);
    return at + item.length;
  });
  return items;
}

/** The text of an object's member. As in `JSON.parse`, the last of two with one name counts. */
export function memberOf(object: string, name: string): string | undefined {
  let member: string | undefined;
  readMembers(object, pastSpace(object, 0), name, (at) => at + (member = valueAt(object, at)).length);
  return member;
}

/** The text of `object[list][index][name]` for each index, in one pass. */
export function memberOfEach(object: string, list: string, name: string): (string | undefined)[] {
  let members: (string | undefined)[] = [];
  readMembers(object, pastSpace(object, 0), list, (start) => {
    members = [];
    if (object.charCodeAt(start) !== OPEN_ARRAY) return endOfValue(object, start);
    return readParts(object, start, (item) => {
      let member: string | undefined;
      const end = readMembers(object, item, name, (at) => at + (member = valueAt(object, at)).length);
      members.push(member);
      return end;
    });
  });
  return members;
}

/** The JSON of `fields`, with one more member whose value is JSON text already. */
export function withMember(fields: object, name: string, value: string): string {
  return `${JSON.stringify(fields).slice(0, -1)},"${name}":${value}}`;
}
