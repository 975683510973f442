import { Ajv, type Options } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { RE2JS } from 're2js';

/** Gives what is wrong with an event's data, if anything is. */
export type DataCheck = (data: unknown) => string | undefined;

/** Patterns are a tenant's and run in a shared process, so they get an engine whose time is linear. */
function linearRegExp(pattern: string): { test(text: string): boolean; toString(): string } {
  const compiled = RE2JS.compile(RE2JS.translateRegExp(pattern));
  return { test: (text) => compiled.matcher(text).find(), toString: () => pattern };
}
linearRegExp.code = 'linearRegExp';

const OPTIONS: Options = { strict: false, logger: false, code: { regExp: linearRegExp } };

/** Takes draft 2020-12, or draft 7 where `$schema` says so. Throws for a schema that is not valid. */
export function compileSchema(text: string): DataCheck {
  const schema = JSON.parse(text) as Record<string, unknown>;
  if (schema.$async) throw new Error('$async is not supported');
  const ajv = String(schema.$schema).includes('draft-07') ? new Ajv(OPTIONS) : new Ajv2020(OPTIONS);
  addFormats(ajv, { mode: 'fast' });
  const validate = ajv.compile(schema);
  return (data) => {
    try {
      return validate(data) ? undefined : ajv.errorsText(validate.errors);
    } catch {
      return 'data cannot be checked, because it or the schema nests too deeply';
    }
  };
}
