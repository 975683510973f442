import { errorCode } from '@countersign/contracts';
import { publicUrl } from '@countersign/service';
import {
  generateServiceProviderMetadata,
  type Profile,
  SAML,
  ValidateInResponseTo,
} from '@node-saml/node-saml';
import { certificatesIn, type IdentityProvider } from './provider';

const CLOCK_SKEW_MS = 60_000;
const BEARER = 'urn:oasis:names:tc:SAML:2.0:cm:bearer';

export const samlRefused = errorCode(
  'SAML_REFUSED',
  401,
  'The identity provider’s response signs nobody in.',
);

/** By id, so that they outlast a new slug, and never pass to the organization that takes the old one. */
export function addressesOf(organizationId: string): { metadataUrl: string; acsUrl: string } {
  const base = `${publicUrl()}/auth/saml/${organizationId}`;
  return { metadataUrl: `${base}/metadata`, acsUrl: `${base}/acs` };
}

function serviceProviderOf(organizationId: string): {
  issuer: string;
  callbackUrl: string;
  wantAssertionsSigned: true;
} {
  const { metadataUrl, acsUrl } = addressesOf(organizationId);
  return { issuer: metadataUrl, callbackUrl: acsUrl, wantAssertionsSigned: true };
}

export const metadataOf = (organizationId: string): string =>
  generateServiceProviderMetadata(serviceProviderOf(organizationId));

interface ParsedAssertion {
  Assertion: {
    Subject?: {
      SubjectConfirmation?: {
        $?: { Method?: string };
        SubjectConfirmationData?: {
          $?: { Recipient?: string; InResponseTo?: string; NotOnOrAfter?: string };
        }[];
      }[];
    }[];
  };
}

/** One request to an identity provider, and its response. */
export class SamlExchange {
  private readonly saml: SAML;

  constructor(
    private readonly provider: IdentityProvider,
    private readonly requestId: string,
  ) {
    this.saml = new SAML({
      ...serviceProviderOf(provider.organizationId),
      entryPoint: provider.ssoUrl,
      idpIssuer: provider.entityId,
      idpCert: certificatesIn(provider.certificate),
      wantAuthnResponseSigned: false,
      acceptedClockSkewMs: CLOCK_SKEW_MS,
      // The default asks for a password, which refuses people who use a passkey.
      disableRequestedAuthnContext: true,
      generateUniqueId: () => requestId,
      // Requests are kept in the database, and matched in `assertConfirmed`.
      validateInResponseTo: ValidateInResponseTo.never,
    });
  }

  redirectUrl(): Promise<string> {
    return this.saml.getAuthorizeUrlAsync('', {});
  }

  /** The address that a response asserts. The library checks its signature, issuer, audience and times. */
  async emailIn(samlResponse: string): Promise<string> {
    const { profile } = await this.saml
      .validatePostResponseAsync({ SAMLResponse: samlResponse })
      .catch((error: Error) => {
        throw samlRefused(`The SAML response is not valid: ${error.message.slice(0, 300)}.`);
      });
    if (!profile) throw samlRefused('The SAML response holds no assertion.');
    this.assertConfirmed(profile);

    const email = [profile.nameID, profile.email].find(
      (each) => typeof each === 'string' && each.includes('@'),
    );
    if (!email)
      throw samlRefused('The assertion has no e-mail address, as its NameID or as an email attribute.');
    return email.trim();
  }

  /** Reads the signed assertion alone: anyone can rewrite the response around it. */
  private assertConfirmed(profile: Profile): void {
    const { Assertion } = profile.getAssertion?.() as unknown as ParsedAssertion;
    const { acsUrl } = addressesOf(this.provider.organizationId);
    const ours = (Assertion.Subject?.[0]?.SubjectConfirmation ?? [])
      .filter(({ $ }) => $?.Method === BEARER)
      .map(({ SubjectConfirmationData }) => SubjectConfirmationData?.[0]?.$)
      .filter((data) => data?.Recipient === acsUrl && data.NotOnOrAfter);
    if (ours.length === 0)
      throw samlRefused(`The assertion has no bearer confirmation whose Recipient is ${acsUrl}.`);
    if (!ours.some((data) => data?.InResponseTo === this.requestId))
      throw samlRefused('The assertion does not answer this browser’s request; start the sign-in again.');
  }
}
