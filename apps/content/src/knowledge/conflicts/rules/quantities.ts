import { termsOf } from '../../wording/terms';

/** A value that a statement fixes, such as "at most 2 kg", "M3" or "daily". */
export interface Quantity {
  /** Only quantities of one dimension are compared. */
  dimension: string;
  /** In the dimension's base unit. */
  value: number;
  bound: 'exactly' | 'at least' | 'at most';
  /** The other end of a range, which starts at the value. */
  upTo?: number;
  /** Part of a name, as in "M3", "J1" or "TLS 1.2". */
  isCode: boolean;
  text: string;
}

const DAY = 86_400;

/** For each dimension, the spellings of its units with their size. */
const UNITS: Record<string, Record<string, number>> = {
  time: {
    'ms millisecond': 1e-3,
    's sec second': 1,
    'min minute': 60,
    'h hr hour': 3600,
    day: DAY,
    week: 7 * DAY,
    month: 30 * DAY,
    year: 360 * DAY,
  },
  length: {
    'um µm μm micron': 1e-6,
    'mm millimetre millimeter': 1e-3,
    cm: 0.01,
    'm metre meter': 1,
    km: 1000,
    mil: 2.54e-5,
    'inch inche': 0.0254,
  },
  mass: { mg: 1e-3, 'g gram': 1, 'kg kilogram': 1000, lb: 453.59237 },
  voltage: { mv: 1e-3, 'v volt vdc': 1, kv: 1000 },
  current: { 'ua µa μa': 1e-6, ma: 1e-3, 'a amp': 1 },
  power: { 'w watt': 1, kw: 1000 },
  frequency: { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 },
  data: { byte: 1, 'kb kib': 2 ** 10, 'mb mib': 2 ** 20, 'gb gib': 2 ** 30, 'tb tib': 2 ** 40 },
  temperature: { '°c c': 1 },
  resistance: { 'ω ohm': 1, 'kω kohm': 1e3 },
  capacitance: { pf: 1e-12, nf: 1e-9, 'uf µf μf': 1e-6 },
  speed: { 'bp baud': 1, kbp: 1e3, mbp: 1e6, gbp: 1e9 },
  share: { '% percent': 1 },
};

const UNIT_BY_SPELLING = new Map(
  Object.entries(UNITS).flatMap(([dimension, units]) =>
    Object.entries(units).flatMap(([spellings, size]) =>
      spellings.split(' ').map((spelling) => [spelling, { dimension, size }] as const),
    ),
  ),
);

const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');
const INTERVALS: Record<string, number> = {
  hourly: 3600,
  daily: DAY,
  nightly: DAY,
  weekly: 7 * DAY,
  monthly: 30 * DAY,
  quarterly: 90 * DAY,
  yearly: 360 * DAY,
  annually: 360 * DAY,
};

const AT_MOST =
  'at most|up to|not? (?:be )?(?:more|longer|greater) than|(?:not|never) exceed|less than|a maximum of|within|under|below';
const AT_LEAST = 'at least|not? (?:be )?(?:less|fewer|shorter) than|more than|a minimum of|over|above';
const NUMBER = String.raw`-?\d+(?:,\d{3})*(?:\.\d+)*|(?:${NUMBER_WORDS.join('|')})(?!\p{L})`;
const MEASURE = new RegExp(
  String.raw`(?<![\p{L}\d._-])(?:(?:(${AT_MOST})|(${AT_LEAST})) )?(${NUMBER})(?:[ -]?([\p{L}°]+|%))?`,
  'giu',
);
const CODE = /(?<![\p{L}\d])(\p{L}{1,4})(\d+(?:\.\d+)?)(?![\p{L}\d])/giu;
/** The number of a standard is its name: ISO 9001 and ISO 14001 can both be met. */
const STANDARD = /\b(ISO|IEC|EN|UL|RFC|IEEE|DIN|ASTM|IPC|SOC|ADR)[ -]?(\d+)/g;
const RANGE = new RegExp(
  String.raw`\b(?:between|from) (${NUMBER}) ?[\p{L}°%]{0,3} (?:and|to) (${NUMBER}) ?([\p{L}°]+|%)`,
  'giu',
);
const RATE = /(\d[\d,]*) (\p{L}+) (?:per|a|each) (second|minute|hour|day)\b/giu;
const EVERY = /\b(?:every|once an?|once per) (?=(?:hour|day|week|month|year)\b)/gi;
/** These bound a value from elsewhere in the sentence, as in "the minimum width is 2 mm". */
const EXTREME = /\b(?:(max(?:imum)?)|min(?:imum)?)\b(?! of)(?=.*\d)(?<!\d ?min)/i;
const INTERVAL = new RegExp(`\\b(?:${Object.keys(INTERVALS).join('|')})\\b`, 'gi');

function valueOf(number: string): number {
  const spelled = NUMBER_WORDS.indexOf(number.toLowerCase());
  if (spelled >= 0) return spelled;
  const [whole, ...decimals] = number.replaceAll(',', '').split('.');
  return Number(`${whole}.${decimals.join('')}`);
}

const singularOf = (word: string): string => word.toLowerCase().replace(/(?<=..)s$/, '');
const unitOf = (word: string): { dimension: string; size: number } | undefined =>
  UNIT_BY_SPELLING.get(singularOf(word));

/** Takes the quantities out of a sentence. A word after a number that is no known unit stays in the rest. */
export function extractQuantities(sentence: string): { quantities: Quantity[]; rest: string } {
  const quantities: Quantity[] = [];
  const found = (quantity: Pick<Quantity, 'dimension' | 'value' | 'text'> & Partial<Quantity>): string => {
    quantities.push({ bound: 'exactly', isCode: false, ...quantity });
    return ' ';
  };
  const extreme = EXTREME.exec(sentence);
  const unbounded = extreme ? (extreme[1] ? 'at most' : 'at least') : 'exactly';
  const rest = sentence
    .replace(EXTREME, ' ')
    .replace(STANDARD, '$1_$2')
    .replace(EVERY, '1 ')
    .replace(RANGE, (text, from: string, to: string, word: string) => {
      const { dimension = `count ${singularOf(word)}`, size = 1 } = unitOf(word) ?? {};
      return found({ dimension, value: valueOf(from) * size, upTo: valueOf(to) * size, text });
    })
    .replace(RATE, (text, number: string, word: string, period: string) => {
      const value = valueOf(number) / (unitOf(period)?.size ?? 1);
      return found({ dimension: `rate ${singularOf(word)}`, value, bound: unbounded, text }) + word;
    })
    .replace(CODE, (text, prefix: string, number: string) =>
      found({ dimension: `code ${prefix.toLowerCase()}`, value: Number(number), isCode: true, text }),
    )
    .replace(INTERVAL, (text) =>
      found({ dimension: 'time', value: INTERVALS[text.toLowerCase()] ?? 0, text }),
    )
    .replace(
      MEASURE,
      (
        text,
        atMost: string | undefined,
        atLeast: string | undefined,
        number: string,
        word: string = '',
        at: number,
        whole: string,
      ) => {
        const bound = atMost ? 'at most' : atLeast ? 'at least' : unbounded;
        const unit = unitOf(word);
        if (unit)
          return found({ dimension: unit.dimension, value: valueOf(number) * unit.size, bound, text });
        const version = { dimension: 'version', isCode: true, text: number };
        const isVersion =
          /\S\s+\S*\p{Lu}\S* $|^\p{Lu}{2,} $/u.test(whole.slice(0, at)) && termsOf(word).size === 0;
        return (
          found({
            dimension: `count ${singularOf(word)}`,
            value: valueOf(number),
            bound,
            text,
            ...(isVersion && version),
          }) + word
        );
      },
    );
  return { quantities, rest };
}

/** Whether both can hold. Two thresholds of one kind must be the same, or nobody knows which to check. */
export function agree(one: Quantity, other: Quantity): boolean {
  if (one.upTo !== undefined && other.upTo !== undefined)
    return one.value === other.value && one.upTo === other.upTo;
  const [range, single] = one.upTo === undefined ? [other, one] : [one, other];
  if (range.upTo !== undefined)
    return (
      (single.bound === 'at least' || single.value >= range.value) &&
      (single.bound === 'at most' || single.value <= range.upTo)
    );
  if (Math.abs(one.value - other.value) <= 1e-9 * Math.abs(one.value)) return true;
  if (one.bound === other.bound) return false;
  const [lower, higher] = one.value < other.value ? [one, other] : [other, one];
  return lower.bound === 'at least' || higher.bound === 'at most';
}
