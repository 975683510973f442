import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Api } from '../../api/api';
import { isPassing } from '../../api/refusal';
import { path } from '../../api/rest';
import { EXIT, Failure } from '../../failure';
import { note } from '../../terminal/output';

const POLL_MS = 2000;

interface Poll {
  status: string;
  token?: string;
}

/** Asks for a sign-in, waits until someone approves it in the console, and gives its token. */
export async function signInByBrowser(api: Api): Promise<string> {
  const { code, expires_in } = await api.post<{ code: string; expires_in: number }>('/auth/device/init', {
    device_name: `countersign on ${hostname()}`,
  });
  note('Open this page, and approve the sign-in:');
  note(`  ${api.url}/console/device?${new URLSearchParams({ code })}`);

  for (const deadline = Date.now() + expires_in * 1000; Date.now() < deadline;) {
    await sleep(POLL_MS);
    const { status, token } = await api.get<Poll>(path`/auth/device/${code}/poll`).catch((error): Poll => {
      if (!isPassing(error)) throw error;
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
