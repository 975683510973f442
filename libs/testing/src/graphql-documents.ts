/** An enum value in an argument; `literal` would otherwise quote it. */
export const bare = (name: string): symbol => Symbol(name);

function literal(value: unknown): string {
  if (typeof value === 'symbol') return value.description as string;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return typeof value === 'object' && value !== null ? `{ ${pairs(value)} }` : JSON.stringify(value);
}

const pairs = (record: object): string =>
  Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${literal(value)}`)
    .join(', ');

function document(kind: string, path: string, args: object, fields: string): string {
  const [namespace, name] = path.split('.');
  const given = pairs(args);
  return `${kind} { ${namespace} { ${name}${given && `(${given})`} ${fields && `{ ${fields} }`} } }`;
}

/** The document for an operation such as `components.update`. */
export const mutation = (path: string, args: object = {}, fields = '__typename'): string =>
  document('mutation', path, args, fields);
export const query = (path: string, args: object = {}, fields = '__typename'): string =>
  document('query', path, args, fields);
