import { type Setting, StartupError } from '@countersign/service';
import { type Breaks, changed, compareNamed, type Named } from './named';

/** A setting's type is a parser, so it is recorded as values that the parser took. */
export interface FrozenSetting {
  default?: string;
  takes: string[];
}

const PROBES = [
  '0.5',
  '::1',
  '/var/lib/countersign',
  'http://example.com:8080/path',
  'https://example.com',
  'postgres://user:password@example.com/countersign',
  'postgresql://example.com/countersign',
  'nats://user:password@a.example.com:4222,nats://b.example.com:4222',
  'tls://example.com',
  'smtp://example.com:25',
  'smtps://user:password@example.com',
  'Countersign <mail@example.com>',
  'name=value,other=value',
  'abcdefgh12345678',
  'abcdefgh12345678abcdefgh12345678',
];

function takes(setting: Setting<unknown>, text: string): boolean {
  try {
    setting.read({ [setting.variable]: text });
    return true;
  } catch (error) {
    if (error instanceof StartupError) return false;
    throw error;
  }
}

function describe(setting: Setting<unknown>): FrozenSetting {
  const { fallback, expected } = setting.definition;
  // The words of "a whole number from 1 to 5" or "one of debug, info" include its bounds and choices.
  const words = takes(setting, 'word') ? [] : expected.split(/,? /);
  const candidates = new Set([...(fallback ? [fallback] : []), ...words, ...PROBES]);
  return { default: fallback, takes: [...candidates].filter((text) => takes(setting, text)) };
}

export const describeSettings = (settings: Setting<unknown>[]): Named<FrozenSetting> =>
  Object.fromEntries(settings.map((setting) => [setting.variable, describe(setting)]));

export function settingBreaks(before: Named<FrozenSetting>, settings: Setting<unknown>[]): Breaks {
  const after = Object.fromEntries(settings.map((setting) => [setting.variable, setting]));
  return compareNamed(before, after, (old, setting) => [
    ...(old.default === undefined ? [] : changed('default', old.default, setting.definition.fallback)),
    ...old.takes.filter((text) => !takes(setting, text)).map((text) => `no longer takes ${text}`),
  ]);
}
