import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DevicePoll } from '@countersign/api-types';
import type { Api } from '../../api/api';
import { isTransient } from '../../api/api-error';
import { EXIT, Failure } from '../../terminal/failure';
import { note } from '../../terminal/output';

const POLL_MS = 2000;

/** Asks for a sign-in, waits until someone approves it in the console, and gives its token. */
export async function signInByBrowser(api: Api): Promise<string> {
  const { code, expires_in } = await api.post('/auth/device/init', {
    device_name: `countersign on ${hostname()}`,
  });
  note('Open this page, and approve the sign-in:');
  note(`  ${api.url}/console/device?${new URLSearchParams({ code })}`);

  for (const deadline = Date.now() + expires_in * 1000; Date.now() < deadline;) {
    await sleep(POLL_MS);
    const { status, token } = await api
      .get('/auth/device/{code}/poll', { code })
      .catch((error): DevicePoll => {
        if (!isTransient(error)) throw error;
        return { status: 'pending' };
      });
    if (token) return token;
    if (status !== 'pending') break;
  }
  throw new Failure(
    'The sign-in was declined or has expired; run "countersign login" again.',
    EXIT.unauthenticated,
  );
}
