import { command, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { choice, flag, id, integer, object, text, time } from '../shapes/types';
import { deviceName } from './sign-in';

const code = text({ min: 1, max: 100 });

export class DeviceCode {
  @Field(text(), { description: 'A secret: whoever polls with it gets the token.' }) code!: string;
  @Field(text(), { description: 'Where the person approves it.' }) verificationUrl!: string;
  @Field(time) expiresAt!: string;
  @Field(integer(), { description: 'In seconds.' }) expiresIn!: number;
}

export class StartDeviceSignIn extends command('identity.devices.start', {
  summary: 'Starts the sign-in of a program, which a person then approves in the console.',
  permission: 'anyone',
  answer: object(DeviceCode),
}) {
  @Optional(deviceName) deviceName?: string;
}

export class DevicePoll {
  @Field(choice('DevicePollStatus', ['pending', 'complete', 'expired']))
  status!: 'pending' | 'complete' | 'expired';
  @Optional(text(), { description: 'A Bearer token, shown only this once.' }) token?: string;
  @Optional(id) userId?: string;
  @Optional(text()) email?: string;
  @Optional(text()) name?: string;
  @Optional(id) organizationId?: string;
}

export class PollDeviceSignIn extends command('identity.devices.poll', {
  summary: 'Gives the token, once, after approval. A code that is unknown or used up reads as expired.',
  permission: 'anyone',
  answer: object(DevicePoll),
}) {
  @Field(code) code!: string;
}

export class DeviceRequest {
  @Field(text(), { description: 'As the program named itself.' }) deviceName!: string;
  @Field(flag) isApproved!: boolean;
  @Field(time) createdAt!: string;
  @Field(time) expiresAt!: string;
}

export class GetDeviceRequest extends query('identity.devices.get', {
  summary: 'Says which program asks to be signed in.',
  permission: 'any-member',
  on: 'organization',
  answer: object(DeviceRequest),
}) {
  @Field(code) code!: string;
}

export class ApproveDevice extends command('identity.devices.approve', {
  summary: 'Lets a program act as the caller, in this organization.',
  permission: 'any-member',
  on: 'organization',
  answer: object(DeviceRequest),
}) {
  @Field(code) code!: string;
}
