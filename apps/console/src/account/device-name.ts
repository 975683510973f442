// A User-Agent also names the browsers and systems that it descends from, so the first match counts.
const BROWSERS = { Edg: 'Edge', Firefox: 'Firefox', Chrome: 'Chrome', Safari: 'Safari' };
const SYSTEMS = { iPhone: 'iPhone', Android: 'Android', Windows: 'Windows', Mac: 'macOS', Linux: 'Linux' };

/** A browser's User-Agent in a few words. A program's name for itself stays as it is. */
export function deviceOf(name: string | null): string {
  if (!name?.startsWith('Mozilla/')) return name ?? 'An unnamed device';
  const among = (known: Record<string, string>): string | undefined =>
    Object.entries(known).find(([mark]) => name.includes(mark))?.[1];
  return [among(BROWSERS) ?? 'A browser', among(SYSTEMS)].filter(Boolean).join(' on ');
}
