import {
  ApproveDevice,
  type DeviceCode,
  type DevicePoll,
  type DeviceRequest,
  errorCode,
  GetDeviceRequest,
  invalidTransition,
  PollDeviceSignIn,
  StartDeviceSignIn,
} from '@countersign/contracts';
import { type CommandContext, Handles, type QueryContext } from '@countersign/cqrs';
import { Clock, newSecret, publicUrl } from '@countersign/service';
import { Injectable } from '@nestjs/common';
import { assertNotNarrowedKey } from '../../access/policy/policy';
import { accountOf } from '../../people/account.store';
import { Authenticator } from '../callers/authenticator';
import { credentialOf, storeSignIn } from '../credentials/credential.store';
import { assertMayApproveDevice } from '../credentials/restrictions';
import {
  approveDeviceRequest,
  findDeviceRequest,
  storeDeviceRequest,
  takeDeviceRequest,
} from './device-request.store';

const CODE_LIFETIME_S = 600;

const unusable = errorCode('device_request_not_found', 404, 'The device code is unknown, used or expired.');

@Injectable()
export class DeviceHandlers {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly clock: Clock,
  ) {}

  @Handles(StartDeviceSignIn)
  async start(
    { deviceName = 'Unnamed device' }: StartDeviceSignIn,
    { events: { now }, db }: CommandContext,
  ): Promise<DeviceCode> {
    const code = newSecret('csd');
    const expiresAt = new Date(Date.parse(now) + CODE_LIFETIME_S * 1000).toISOString();
    await storeDeviceRequest(db, code, { deviceName, createdAt: now, expiresAt });
    const verificationUrl = `${publicUrl()}/console/device?code=${code}`;
    return { code, verificationUrl, expiresAt, expiresIn: CODE_LIFETIME_S };
  }

  @Handles(GetDeviceRequest)
  async get({ code }: GetDeviceRequest, { db }: QueryContext): Promise<DeviceRequest> {
    const request = await findDeviceRequest(db, code, this.clock.now().toISOString());
    if (!request) throw unusable('This code is unknown, used or expired; start the sign-in again.');
    return request;
  }

  @Handles(ApproveDevice)
  async approve({ code }: ApproveDevice, context: CommandContext): Promise<DeviceRequest> {
    const { db, caller } = context;
    assertNotNarrowedKey(caller);
    const credential = await credentialOf(db, caller);
    assertMayApproveDevice(credential);

    const request = await this.get({ code }, context);
    const approved = await approveDeviceRequest(db, code, credential.id);
    if (!approved) throw invalidTransition('This code has been approved already, by another sign-in.');
    return { ...request, isApproved: true };
  }

  /** The token is made only now, so it is never stored, and an approval lapses with the credential that gave it. */
  @Handles(PollDeviceSignIn)
  async poll({ code }: PollDeviceSignIn, { events, db }: CommandContext): Promise<DevicePoll> {
    const request = await findDeviceRequest(db, code, this.clock.now().toISOString());
    if (!request?.approvedWith) return { status: request ? 'pending' : 'expired' };

    const approver = await this.authenticator.ifStillValid(db, request.approvedWith);
    const taken = await takeDeviceRequest(db, code);
    if (!approver || !taken) return { status: 'expired' };

    const { userId, organizationId, viaSaml } = approver;
    const signIn = { userId, organizationId, viaSaml, deviceName: request.deviceName };
    const { secret } = await storeSignIn(db, { ...signIn, method: 'device' }, events.now);
    const { email, name } = await accountOf(db, userId);
    return { status: 'complete', token: secret, userId, email, name, organizationId };
  }
}
