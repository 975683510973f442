import { globSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ERROR_CODES } from '@countersign/contracts';
import { assertGenerated } from './assert-generated';

/** A code is declared beside the rule that refuses, and is known once that file has been loaded. */
async function loadDeclarations() {
  for (const file of globSync('{apps,libs}/*/src/**/*.ts'))
    if (!file.endsWith('.spec.ts') && /\berrorCode\(/.test(readFileSync(file, 'utf8')))
      await import(resolve(file));
}

test('docs/reference/errors.md has every error code, and each has one meaning', async () => {
  await loadDeclarations();
  const codes = ERROR_CODES.map(({ code }) => code);
  expect(codes.filter((code, index) => codes.indexOf(code) < index)).toEqual([]);

  const notFound = {
    code: '<kind>_not_found',
    status: 404,
    meaning: 'Such as `webhook_not_found`. It does not exist, or the caller has no role where it is.',
  };
  const rows = [...ERROR_CODES, notFound]
    .toSorted((a, b) => a.status - b.status || (a.code < b.code ? -1 : 1))
    .map(({ code, status, meaning }) => `| ${status} | \`${code}\` | ${meaning.replaceAll('|', '\\|')} |`);
  await assertGenerated(
    'docs/reference/errors.md',
    `<!-- Written by "npm run generate" from the calls of errorCode. -->

# Error codes

A code is stable, and the text beside it is not. REST has it in \`code\` and GraphQL in \`extensions.code\`; see [API basics](../api.md#errors).

| Status | Code | Meaning |
| - | - | - |
${rows.join('\n')}
`,
  );
});
