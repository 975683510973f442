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

  number(name: string): number | undefined {
    return this.optional(name) === undefined ? undefined : Number(this.text(name));
  }

  flag(name: string): boolean {
    return this.data.has(name);
  }

  list(name: string): string[] {
    return this.text(name).split(LIST_DIVIDER).filter(Boolean);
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
