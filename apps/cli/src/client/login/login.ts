import type { Me } from '@countersign/api-types';
import { Api } from '../../api/api';
import { ApiError } from '../../api/api-error';
import { readSecret } from '../../terminal/input';
import { note, Output } from '../../terminal/output';
import { clientCommand, examples, serverCommand, type SharedOptions, signedIn } from '../command';
import { type Login, loginsPath, savedLogins, saveLogin } from '../logins';
import { findServer, type Server } from '../server';
import { signInByBrowser } from './device-flow';

const ENCRYPTED_OR_LOCAL = /^(https:|http:\/\/(localhost|127(\.\d+){3}|\[::1\])(:|\/|$))/;

function showCaller(output: Output, { url, source }: Server, me: Me): void {
  output.record(
    { url, credential_source: source, ...me },
    {
      Server: url,
      User: `${me.user.name} <${me.user.email}>`,
      Organization: me.organizations.map(({ name, slug }) => `${name} (@${slug})`).join('\n'),
      Libraries: me.projects.map(({ slug }) => slug).join(', '),
      'Credential from': source,
    },
  );
}

async function revoke({ url, credential, kind }: Login): Promise<void> {
  if (kind !== 'token') return;
  await new Api(url, { credential }).post('/auth/sign-out').catch((error: Error) => {
    if (error instanceof ApiError && error.problem.status === 401) return;
    note(`The sign-in could not be revoked, so end it in the console. ${error.message}`);
  });
}

export const login = serverCommand('login', 'sign in to a server, through a browser or with an API key')
  .option('--with-api-key', 'read an API key from standard input, or ask for it')
  .addHelpText(
    'after',
    examples('login --server https://countersign.example.com', 'login --with-api-key < key.txt'),
  )
  .action(async (options: SharedOptions & { withApiKey?: boolean }) => {
    const { url, source } = findServer(options.server, process.env);
    if (!ENCRYPTED_OR_LOCAL.test(url))
      note(`Warning: ${url} is not HTTPS, so others may read your credential.`);
    const api = new Api(url);
    const credential = await (options.withApiKey ? readSecret('-', 'API key') : signInByBrowser(api));
    const me = await api.with({ credential }).get('/me');

    const replaced = savedLogins(process.env).find((each) => each.url === url);
    saveLogin(process.env, url, { url, credential, kind: options.withApiKey ? 'api_key' : 'token' });
    if (replaced && replaced.credential !== credential) await revoke(replaced);
    note(`Signed in. The credential is in ${loginsPath(process.env)}.`);
    if (source === 'COUNTERSIGN_API_KEY')
      note('COUNTERSIGN_API_KEY is set, and is used instead while it is.');
    showCaller(new Output(!!options.json), { url, source: 'login' }, me);
  });

export const logout = serverCommand('logout', 'end the saved sign-in, or forget the saved API key').action(
  async (options: SharedOptions) => {
    const { url } = findServer(options.server, process.env);
    const saved = savedLogins(process.env).find((each) => each.url === url);
    if (saved) {
      saveLogin(process.env, url, undefined);
      await revoke(saved);
    }
    const text = saved ? `Signed out of ${url}.` : `No login is saved for ${url}.`;
    new Output(!!options.json).line({ url, signed_out: !!saved }, text);
  },
);

export const whoami = clientCommand('whoami', 'show which server the commands use, and as whom').action(
  signedIn(async ({ session, output }) => showCaller(output, session.server, await session.me())),
);
