/** `on_hold`, `IN_PROGRESS` and `RoleEdited` as a person would write them. */
export function inWords(name: string): string {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
  return (words.charAt(0).toUpperCase() + words.slice(1)).replace(
    /\b(api|bom|dns|saml|tls)\b/gi,
    (initials) => initials.toUpperCase(),
  );
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

export const shortened = (text: string, length = 80): string => {
  const characters = [...text];
  return characters.length > length
    ? `${characters
        .slice(0, length - 1)
        .join('')
        .trimEnd()}…`
    : text;
};

export const amountOf = ({ quantity, unit }: { quantity: number; unit: string | null }): string =>
  [quantity.toLocaleString('en', { maximumSignificantDigits: 12, useGrouping: false }), unit]
    .filter(Boolean)
    .join(' ');

export function sizeOf(bytes: number): string {
  if (bytes < 1024) return counted(bytes, 'byte');
  return bytes < 2 ** 20 ? `${(bytes / 1024).toFixed(1)} KiB` : `${(bytes / 2 ** 20).toFixed(1)} MiB`;
}

export interface Choice {
  value: string;
  label: string;
}

export const choicesOf = (values: readonly string[]): Choice[] =>
  values.map((value) => ({ value, label: inWords(value) }));

export const byName = (records: { id: string; name: string }[]): Choice[] =>
  records.map(({ id, name }) => ({ value: id, label: name }));
