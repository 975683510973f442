import { integer, nullable, text } from '../shapes/types';

export const name = text({ min: 1, max: 255 });
export const description = nullable(text());
export const version = integer({ min: 1 });
export const REVISION_PATTERN = /^([1-9]\d{0,5}\.[A-Z]{1,4}|[A-Z]{1,4}\d{0,6}|\d{1,6})$/;
export const revision = text({
  pattern: {
    test: REVISION_PATTERN,
    meaning: 'a revision such as 1.A, A, 01 or A1',
  },
});
export const unit = nullable(
  text({ min: 1, max: 50, pattern: { test: /^\S(.*\S)?$/, meaning: 'one line, not padded' } }),
);

/** For a message that may read or store a whole product, which takes a busy service longer than the usual wait. */
export const wholeProduct = { timeoutMs: 60_000 } as const;
