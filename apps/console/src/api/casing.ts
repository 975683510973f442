/** Fields whose keys are someone's data, such as a receiver's headers. */
const VERBATIM = [
  'details',
  'requestHeaders',
  'responseHeaders',
  'payload',
  'data',
  'schema',
  'example',
  'nodesByType',
  'edgesByType',
] as const;

type WithoutUnderscores<Name> = Name extends `${infer Head}_${infer Tail}`
  ? `${Head}${Capitalize<WithoutUnderscores<Tail> & string>}`
  : Name;
type CamelCase<Name> = Name extends 'project_id' ? 'libraryId' : WithoutUnderscores<Name>;

/** The type of what `fromRest` gives, and of what `toRest` takes. */
export type CamelCased<T> = T extends (infer Item)[]
  ? CamelCased<Item>[]
  : T extends object
    ? {
        [Name in keyof T as CamelCase<Name>]: CamelCase<Name> extends (typeof VERBATIM)[number]
          ? T[Name]
          : CamelCased<T[Name]>;
      }
    : T;

export const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const camelCase = (name: string): string =>
  name === 'project_id'
    ? 'libraryId'
    : name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());

function renameKeys(value: unknown, rename: (name: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => renameKeys(item, rename));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [
      rename(name),
      VERBATIM.some((verbatim) => verbatim === camelCase(name)) ? field : renameKeys(field, rename),
    ]),
  );
}

export const fromRest = (value: unknown): unknown => renameKeys(value, camelCase);
export const toRest = (value: unknown): unknown => renameKeys(value, snakeCase);
