/** Fields whose keys are someone's data, such as a receiver's headers. */
const VERBATIM = new Set([
  'details',
  'requestHeaders',
  'responseHeaders',
  'payload',
  'data',
  'schema',
  'example',
  'nodesByType',
  'edgesByType',
]);

export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const camelCase = (name: string): string =>
  name === 'project_id'
    ? 'libraryId'
    : name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());

function respell(value: unknown, spell: (name: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => respell(item, spell));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [
      spell(name),
      VERBATIM.has(camelCase(name)) ? field : respell(field, spell),
    ]),
  );
}

/** A REST answer in the spelling of the contracts, so that their types describe it. */
export const fromRest = (value: unknown): unknown => respell(value, camelCase);
export const toRest = (value: unknown): unknown => respell(value, snakeCase);
