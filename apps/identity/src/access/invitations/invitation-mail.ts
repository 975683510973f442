import { Db, sql } from '@countersign/database';
import { BackgroundWork, Clock, hashOf, log, newSecret, SETTINGS } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { createTransport } from 'nodemailer';
import { linkFor } from './invitee';

const LOOK_EVERY_MS = 10_000;
const SMTP_TIMEOUT_MS = 15_000;
/** Tries come after 1, 2, 4 … minutes, for about four hours. */
const MAX_ATTEMPTS = 9;

interface Letter {
  id: string;
  email: string;
  expiresAt: string;
  organizationName: string;
  inviterName: string;
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

/** Mails invitations once they are committed. What is still to be sent waits in PostgreSQL. */
@Injectable()
export class InvitationMail extends BackgroundWork {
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
    const letter = await this.claim(token);
    if (!letter) return false;
    try {
      await this.send(letter, token);
    } catch (error) {
      // The server's own words may quote the address, which stays out of logs.
      const { code, responseCode } = error as { code?: string; responseCode?: number };
      log.warn({ invitationId: letter.id, code, responseCode }, 'an invitation was not mailed');
      return true;
    }
    await this.db.run(
      sql`update invitees set mail_due_at = null, mailed_at = ${this.clock.now()} where id = ${letter.id}`,
    );
    return true;
  }

  /** Claiming a letter schedules its next try, so a crash loses nothing and replicas do not collide. */
  private claim(token: string): Promise<Letter | undefined> {
    const now = this.clock.now();
    return this.db.row(sql`
      with due as (
        select invitees.id, expires_at, organizations.name as organization_name, users.name as inviter_name
        from invitees join invitations using (id)
        join organizations on organizations.id = organization_id join users on users.id = invited_by
        where mail_due_at <= ${now} and outcome is null and expires_at > ${now}
        order by mail_due_at limit 1 for update of invitees skip locked
      )
      update invitees set mailed_token_hash = ${hashOf(token)}, mail_attempts = mail_attempts + 1,
        mail_due_at = case when mail_attempts + 1 < ${MAX_ATTEMPTS} then ${now}::timestamptz + 2 ^ mail_attempts * interval '1 minute' end
      from due where due.id = invitees.id returning due.*, email`);
  }

  private async send(
    { email, expiresAt, organizationName, inviterName }: Letter,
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
