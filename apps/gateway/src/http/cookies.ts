import { hash } from 'node:crypto';
import { publicUrl } from '@countersign/service';
import { parseCookie, stringifySetCookie } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** A cookie that scripts cannot read, and that belongs to this installation alone. */
export class Cookie {
  constructor(
    private readonly purpose: string,
    /** `cross-site` is for one that must come along with another site's form post. */
    private readonly reach: 'same-site' | 'cross-site',
  ) {}

  read({ headers }: FastifyRequest): string | undefined {
    return (headers.cookie && parseCookie(headers.cookie)[this.name]) || undefined;
  }

  set(reply: FastifyReply, value: string, expiresAt: string): void {
    const secure = this.isSecure;
    // Browsers drop a SameSite=None cookie that is not Secure, so plain HTTP leaves it to their default.
    const sameSite = this.reach === 'same-site' ? 'lax' : secure ? 'none' : undefined;
    const cookie = { name: this.name, value, expires: new Date(expiresAt), path: '/', httpOnly: true };
    void reply.header('set-cookie', stringifySetCookie({ ...cookie, secure, sameSite }));
  }

  clear(reply: FastifyReply): void {
    this.set(reply, '', new Date(0).toISOString());
  }

  private get isSecure(): boolean {
    return publicUrl().startsWith('https:');
  }

  /** Browsers share a host's cookies between its ports, so the name tells installations apart. */
  private get name(): string {
    const installation = hash('sha256', publicUrl()).slice(0, 8);
    return `${this.isSecure ? '__Host-' : ''}countersign_${this.purpose}_${installation}`;
  }
}

export const SESSION_COOKIE = new Cookie('session', 'same-site');
