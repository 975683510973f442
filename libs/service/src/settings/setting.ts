/** A mistake of the operator's, reported as one sentence and no stack trace. */
export class StartupError extends Error {}

interface Definition<T> {
  description: string;
  /** Completes "must be …". */
  expected: string;
  fallback?: string;
  /** Keeps the value out of error messages. */
  secret?: boolean;
  /** Returns undefined, or throws, for a value that is wrong. */
  parse(text: string): T | undefined;
}

export class Setting<T> {
  constructor(
    readonly variable: string,
    readonly definition: Definition<T>,
  ) {}

  read(env: NodeJS.ProcessEnv = process.env): T {
    const value = this.readIfSet(env);
    if (value === undefined)
      throw new StartupError(`${this.variable} must be set to ${this.definition.expected}.`);
    return value;
  }

  readIfSet(env: NodeJS.ProcessEnv = process.env): T | undefined {
    const { fallback, expected, secret } = this.definition;
    const text = env[this.variable]?.trim() || fallback;
    if (text === undefined) return undefined;
    const value = this.tryParse(text);
    if (value !== undefined) return value;
    throw new StartupError(
      `${this.variable} must be ${expected}${secret ? '' : `, not ${JSON.stringify(text)}`}.`,
    );
  }

  private tryParse(text: string): T | undefined {
    try {
      return this.definition.parse(text);
    } catch {
      return undefined;
    }
  }
}

type Parser<T> = Pick<Definition<T>, 'expected' | 'parse'>;

export const wholeNumber = (min: number, max: number): Parser<number> => ({
  expected: `a whole number from ${min} to ${max}`,
  parse: (text) =>
    /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined,
});

export const oneOf = <const T extends string>(...values: T[]): Parser<T> => ({
  expected: `one of ${values.join(', ')}`,
  parse: (text) => values.find((value) => value === text),
});
