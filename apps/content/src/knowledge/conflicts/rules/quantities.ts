/** A value that a statement fixes, such as "at most 2 kg", "M3" or "daily". */
export interface Quantity {
  /** Only quantities of one dimension are compared. */
  dimension: string;
  /** In the dimension's base unit. */
  value: number;
  bound: 'exactly' | 'at least' | 'at most';
  /** Part of a name, as in "M3" or "J1". */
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
  String.raw`(?<![\p{L}\d.-])(?:(?:(${AT_MOST})|(${AT_LEAST})) )?(${NUMBER})(?:[ -]?([\p{L}°]+|%))?`,
  'giu',
);
const CODE = /(?<![\p{L}\d])(\p{L}{1,4})(\d+(?:\.\d+)?)(?![\p{L}\d])/giu;
const INTERVAL = new RegExp(`\\b(?:${Object.keys(INTERVALS).join('|')})\\b`, 'gi');

function valueOf(number: string): number {
  const spelled = NUMBER_WORDS.indexOf(number.toLowerCase());
  if (spelled >= 0) return spelled;
  const [whole, ...decimals] = number.replaceAll(',', '').split('.');
  return Number(`${whole}.${decimals.join('')}`);
}

/** Takes the quantities out of a sentence. A word after a number that is no known unit stays in the rest. */
export function extractQuantities(sentence: string): { quantities: Quantity[]; rest: string } {
  const quantities: Quantity[] = [];
  const found = (quantity: Pick<Quantity, 'dimension' | 'value' | 'text'> & Partial<Quantity>): string => {
    quantities.push({ bound: 'exactly', isCode: false, ...quantity });
    return ' ';
  };
  const rest = sentence
    .replace(CODE, (text, prefix: string, number: string) =>
      found({ dimension: `code ${prefix.toLowerCase()}`, value: Number(number), isCode: true, text }),
    )
    .replace(INTERVAL, (text) =>
      found({ dimension: 'time', value: INTERVALS[text.toLowerCase()] ?? 0, text }),
    )
    .replace(
      MEASURE,
      (text, atMost: string | undefined, atLeast: string | undefined, number: string, word: string = '') => {
        const bound = atMost ? 'at most' : atLeast ? 'at least' : 'exactly';
        const singular = word.toLowerCase().replace(/(?<=..)s$/, '');
        const unit = UNIT_BY_SPELLING.get(singular);
        if (unit)
          return found({ dimension: unit.dimension, value: valueOf(number) * unit.size, bound, text });
        return found({ dimension: `count ${singular}`, value: valueOf(number), bound, text }) + word;
      },
    );
  return { quantities, rest };
}

/** Whether both can hold. Two thresholds of one kind must be the same, or nobody knows which to check. */
export function agree(one: Quantity, other: Quantity): boolean {
  if (Math.abs(one.value - other.value) <= 1e-9 * Math.abs(one.value)) return true;
  if (one.bound === other.bound) return false;
  const [lower, higher] = one.value < other.value ? [one, other] : [other, one];
  return lower.bound === 'at least' || higher.bound === 'at most';
}
