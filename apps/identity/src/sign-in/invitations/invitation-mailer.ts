import { Db } from '@countersign/database';
import { BackgroundWork, Clock, log, newSecret, publicUrl, SETTINGS } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { createTransport } from 'nodemailer';
import { claimDueEmail, type InvitationEmail, recordMailed } from './invitee.store';

const LOOK_EVERY_MS = 10_000;
const SMTP_TIMEOUT_MS = 15_000;

/** A browser sends no fragment, so the token reaches no proxy's log. */
export function linkFor(token: string): string {
  return `${publicUrl()}/console/invitation#${token}`;
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

/** Mails invitations once they are committed. What is still to be sent waits in PostgreSQL. */
@Injectable()
export class InvitationMailer extends BackgroundWork {
  private readonly url = SETTINGS.smtpUrl.readIfSet();

  constructor(
    private readonly db: Db,
    private readonly clock: Clock,
  ) {
    super('mailing invitations');
  }

  get isOn(): boolean {
    return this.url !== undefined;
  }

  override onApplicationBootstrap(): void {
    if (this.isOn) super.onApplicationBootstrap();
  }

  protected async step(): Promise<number> {
    return (await this.sendNext()) ? 0 : LOOK_EVERY_MS;
  }

  private async sendNext(): Promise<boolean> {
    const token = newSecret('csi');
    const message = await claimDueEmail(this.db, token, this.clock.now().toISOString());
    if (!message) return false;
    try {
      await this.send(message, token);
    } catch (error) {
      // The server's own words may quote the address, which stays out of logs.
      const { code, responseCode } = error as { code?: string; responseCode?: number };
      log.warn({ invitationId: message.id, code, responseCode }, 'an invitation was not mailed');
      return true;
    }
    await recordMailed(this.db, message.id, this.clock.now().toISOString());
    return true;
  }

  private async send(
    { email, expiresAt, organizationName, inviterName }: InvitationEmail,
    token: string,
  ): Promise<void> {
    const transport = createTransport({
      url: this.url,
      connectionTimeout: SMTP_TIMEOUT_MS,
      greetingTimeout: SMTP_TIMEOUT_MS,
      socketTimeout: SMTP_TIMEOUT_MS,
    });
    await transport.sendMail({
      from: SETTINGS.mailFrom.read(),
      to: { name: '', address: email },
      subject: `Join ${oneLine(organizationName)} on Countersign`,
      text: [
        `${oneLine(inviterName)} invites you to ${oneLine(organizationName)}.`,
        linkFor(token),
        `The link works once, until ${expiresAt}.`,
      ].join('\n\n'),
    });
  }
}
