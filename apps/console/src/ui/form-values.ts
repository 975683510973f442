/** Joins the values of a list input. Unlike a comma, it cannot be typed into a tag. */
export const LIST_DIVIDER = '\u001f';

/** What a form's named inputs hold, as the API takes it. */
export class FormValues {
  constructor(private readonly data: FormData) {}

  text(name: string): string {
    return String(this.data.get(name) ?? '');
  }

  optional(name: string): string | undefined {
    return this.text(name) || undefined;
  }

  /** For an id that the API requires. If nothing is chosen it is left out, so that the server says that it is missing. */
  required(name: string): string {
    return this.optional(name) as string;
  }

  /** The value of an input that offers only the API's choices. The server checks it. */
  choice<Value extends string>(name: string): Value {
    return this.text(name) as Value;
  }

  number(name: string): number | undefined {
    return this.optional(name) === undefined ? undefined : Number(this.text(name));
  }

  flag(name: string): boolean {
    return this.data.has(name);
  }

  list<Value extends string = string>(name: string): Value[] {
    return this.text(name).split(LIST_DIVIDER).filter(Boolean) as Value[];
  }

  files(name: string): File[] {
    return this.data.getAll(name).filter((value) => value instanceof File);
  }

  /** Rows that a form keeps in a hidden input. */
  json<T>(name: string): T | undefined {
    return this.optional(name) === undefined ? undefined : (JSON.parse(this.text(name)) as T);
  }

  /** The instant that a date and time input names in the browser's zone. */
  time(name: string): string | undefined {
    return this.optional(name) && new Date(this.text(name)).toISOString();
  }
}
