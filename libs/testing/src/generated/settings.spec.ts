import { SETTINGS } from '@countersign/service';
import { assertGenerated } from './assert-generated';

const cell = (text) => text.replaceAll('|', '\\|');

function row({ variable, definition: { description, expected, fallback } }) {
  return `| \`${variable}\` | ${fallback ? `\`${cell(fallback)}\`` : ''} | ${cell(description)} | ${cell(expected)} |`;
}

test('docs/settings.md is what the settings’ definitions say', async () => {
  const page = `<!-- Written by "npm run generate" from libs/service/src/settings. -->

# Settings

Settings are environment variables, and an empty one counts as not set. Each process checks them all as it starts. A wrong one
stops it with a sentence that names the variable; a service then exits with code 78.

In a deployment every service needs \`NATS_URL\`, and all but the gateway need \`DATABASE_URL\` and \`COUNTERSIGN_ENCRYPTION_KEY\`.
A local stack needs none, and passes those that you set on to its services.

| Variable | Default | Meaning | Must be |
| - | - | - | - |
${Object.values(SETTINGS).map(row).join('\n')}
`;
  await assertGenerated('docs/settings.md', page);
});
