import { Setting } from './setting';

export const IDENTITY_SETTINGS = {
  publicUrl: new Setting('COUNTERSIGN_PUBLIC_URL', {
    description: 'Where people reach the gateway, for links. By default, its port on 127.0.0.1.',
    expected: 'an http:// or https:// URL without a query',
    parse(text) {
      const { protocol, search, hash, href } = new URL(text);
      return /^https?:$/.test(protocol) && !search && !hash ? href.replace(/\/+$/, '') : undefined;
    },
  }),
  smtpUrl: new Setting('COUNTERSIGN_SMTP_URL', {
    description: 'The mail server for invitations. Without it, the inviter passes the link on.',
    expected: 'an smtp:// or smtps:// URL',
    secret: true,
    parse: (text) => (/^smtps?:$/.test(new URL(text).protocol) ? text : undefined),
  }),
  mailFrom: new Setting('COUNTERSIGN_MAIL_FROM', {
    description: 'The sender of invitations.',
    fallback: 'countersign@localhost',
    expected: 'an e-mail address, or a name and one in angle brackets',
    parse: (text) =>
      /^([^<>\r\n]*<[^\s@<>]+@[^\s@<>]+>|[^\s@<>]+@[^\s@<>]+)$/.test(text) ? text : undefined,
  }),
};
