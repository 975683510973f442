import { command, query } from '../message';
import { Field, Optional } from '../shapes/fields';
import { flag, id, nullable, object, text, time } from '../shapes/types';
import { deviceName, newSession, organizationIdOrSlug } from './sign-in';

const guard = { permission: 'organization.saml.configure', on: 'organization' } as const;

export class SamlProvider {
  @Field(text()) entityId!: string;
  @Field(text()) ssoUrl!: string;
  @Field(text(), { description: 'In PEM; there may be several.' }) certificate!: string;
  @Field(id, { description: 'The provider signs in nobody with more access than this person has.' })
  configuredById!: string;
  @Field(text()) configuredByName!: string;
  @Field(time) configuredAt!: string;
}

export class SamlSettings {
  @Field(nullable(object(SamlProvider)), { description: 'Null until one is set.' })
  provider!: SamlProvider | null;
  @Field(text(), { description: 'Our metadata, and also our entity id: the audience.' }) metadataUrl!: string;
  @Field(text(), { description: 'Where the provider posts its response.' }) acsUrl!: string;
  @Field(text(), { description: 'Where people start.' }) startUrl!: string;
}

export class GetSamlSettings extends query('identity.saml.get', {
  summary: 'Gives the organization’s identity provider, and the addresses to enter there.',
  ...guard,
  answer: object(SamlSettings),
}) {}

export class SetSamlProvider extends command('identity.saml.set', {
  summary: 'Sets the identity provider, and ends the sign-ins that came through single sign-on.',
  ...guard,
  answer: object(SamlSettings),
}) {
  @Field(text({ min: 1, max: 1024 }), { description: 'The Issuer of its assertions.' }) entityId!: string;
  @Field(text({ min: 1, max: 2000 }), { description: 'Its HTTP-Redirect endpoint.' }) ssoUrl!: string;
  @Field(text({ min: 1, max: 20_000 }), {
    description: 'Its signing certificate; during a rotation, several in PEM.',
  })
  certificate!: string;
}

export class RemoveSamlProvider extends command('identity.saml.remove', {
  summary: 'Turns single sign-on off, and ends the sign-ins that came through it.',
  ...guard,
  answer: flag,
}) {}

export class GetSamlMetadata extends query('identity.saml.metadata', {
  summary: 'Describes this service provider, in SAML’s XML.',
  permission: 'anyone',
  answer: text(),
}) {
  @Field(id) organizationId!: string;
}

export class SamlRedirect {
  @Field(text()) url!: string;
  @Field(text(), { description: 'Goes in a cookie, and ties the response to this browser.' })
  browserSecret!: string;
  @Field(time) expiresAt!: string;
}

export class StartSamlSignIn extends command('identity.saml.start', {
  summary: 'Sends a browser to the organization’s identity provider.',
  permission: 'anyone',
  answer: object(SamlRedirect),
}) {
  @Field(organizationIdOrSlug) orgSlug!: string;
}

export class FinishSamlSignIn extends command('identity.saml.finish', {
  summary: 'Takes the identity provider’s response, sets the cookie, and sends the browser to the console.',
  permission: 'anyone',
  answer: newSession,
}) {
  @Field(id) organizationId!: string;
  @Field(text({ min: 1, max: 200_000 }), { rest: 'SAMLResponse' }) samlResponse!: string;
  @Optional(text(), { description: 'Taken from the cookie alone.' }) browserSecret?: string;
  @Optional(deviceName, { description: 'The User-Agent by default.' }) deviceName?: string;
}
