import {
  ApproveDevice,
  type DeviceCode,
  type DevicePoll,
  type DeviceRequest,
  errorCode,
  forbidden,
  GetDeviceRequest,
  invalidTransition,
  PollDeviceSignIn,
  StartDeviceSignIn,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { type Db, sql } from '@countersign/database';
import { Clock, hashOf, newSecret, publicUrl } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { Callers } from '../credentials/callers';
import { assertWholeCredential, signIn } from '../credentials/credential';
import { assertNotExpiringKey, credentialOf } from '../credentials/restrictions';
import { accountOf } from '../../people/user';

const CODE_LIFETIME_S = 600;

const unusable = errorCode('device_request_not_found', 404, 'The device code is unknown, used or expired.');

interface RequestRow extends DeviceRequest {
  /** The credential that approved it. */
  approvedWith: string | null;
}

@Injectable()
export class DeviceHandlers {
  constructor(
    private readonly callers: Callers,
    private readonly clock: Clock,
  ) {}

  @Handles(StartDeviceSignIn)
  async start(
    { deviceName = 'Unnamed device' }: StartDeviceSignIn,
    { events: { now }, db }: CommandContext,
  ): Promise<DeviceCode> {
    const code = newSecret('csd');
    const expiresAt = new Date(Date.parse(now) + CODE_LIFETIME_S * 1000).toISOString();
    await db.run(sql`delete from device_requests where expires_at <= ${now}`);
    await db.run(sql`
      insert into device_requests (code_hash, device_name, created_at, expires_at)
      values (${hashOf(code)}, ${deviceName}, ${now}, ${expiresAt})`);
    const verificationUrl = `${publicUrl()}/console/device?code=${code}`;
    return { code, verificationUrl, expiresAt, expiresIn: CODE_LIFETIME_S };
  }

  @Handles(GetDeviceRequest)
  async get({ code }: GetDeviceRequest, { db }: QueryContext): Promise<DeviceRequest> {
    const request = await this.find(db, code);
    if (!request) throw unusable('This code is unknown, used or expired; start the sign-in again.');
    return request;
  }

  @Handles(ApproveDevice)
  async approve({ code }: ApproveDevice, context: CommandContext): Promise<DeviceRequest> {
    const { db, caller } = context;
    assertWholeCredential(caller);
    const credential = await credentialOf(db, caller);
    assertNotExpiringKey(credential, 'approve a device’s token');
    // Otherwise a token could renew itself for ever.
    if (credential.method === 'device') throw forbidden('A device cannot approve another: use the console.');

    const request = await this.get({ code }, context);
    const approved = await db.row(sql`
      update device_requests set approved_with = ${credential.id}
      where code_hash = ${hashOf(code)} and coalesce(approved_with = ${credential.id}, true) returning code_hash`);
    if (!approved) throw invalidTransition('This code has been approved already, by another sign-in.');
    return { ...request, isApproved: true };
  }

  /** The token is made only now, so it is never stored, and an approval lapses with the credential that gave it. */
  @Handles(PollDeviceSignIn)
  async poll({ code }: PollDeviceSignIn, { events, db }: CommandContext): Promise<DevicePoll> {
    const request = await this.find(db, code);
    if (!request?.approvedWith) return { status: request ? 'pending' : 'expired' };

    const approver = await this.callers.ifStillValid(db, request.approvedWith);
    const taken = await db.row(
      sql`delete from device_requests where code_hash = ${hashOf(code)} returning code_hash`,
    );
    if (!approver || !taken) return { status: 'expired' };

    const { userId, organizationId, viaSaml } = approver;
    const terms = { userId, organizationId, viaSaml, deviceName: request.deviceName };
    const { secret } = await signIn(db, { ...terms, method: 'device' }, events.now);
    const { email, name } = await accountOf(db, userId);
    return { status: 'complete', token: secret, userId, email, name, organizationId };
  }

  private find(db: Db, code: string): Promise<RequestRow | undefined> {
    return db.row(sql`
      select device_name, created_at, expires_at, approved_with, approved_with is not null as is_approved
      from device_requests where code_hash = ${hashOf(code)} and expires_at > ${this.clock.now()}`);
  }
}
