import { Setting } from './setting';

const passwordOf = (service: string): Setting<string> =>
  new Setting(`COUNTERSIGN_${service.toUpperCase()}_DATABASE_PASSWORD`, {
    description: `The password that \`countersign provision\` gives the role \`countersign_${service}\`.`,
    // It becomes part of a URL, where other characters would need escaping.
    expected: 'at least 16 letters and digits',
    secret: true,
    parse: (text) => (/^[a-z0-9]{16,}$/i.test(text) ? text : undefined),
  });

export const PROVISIONING_SETTINGS = {
  identityDatabasePassword: passwordOf('identity'),
  contentDatabasePassword: passwordOf('content'),
  dispatcherDatabasePassword: passwordOf('dispatcher'),
};
