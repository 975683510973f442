import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { inflateRawSync } from 'node:zlib';
import { SignedXml } from 'xml-crypto';

const C14N = 'http://www.w3.org/2001/10/xml-exc-c14n#';
const ASSERTION = "//*[local-name(.)='Assertion']";

export interface Claims {
  nameId: string;
  issuer: string;
  audience: string;
  recipient: string;
  inResponseTo: string | undefined;
  /** From now, to the start and to the end of its validity. */
  minutes: [number, number];
  emailAttribute?: string;
}

const inMinutes = (minutes: number): string => new Date(Date.now() + minutes * 60_000).toISOString();

function responseWith(claims: Claims): string {
  const [from, until] = claims.minutes.map(inMinutes);
  const answers = claims.inResponseTo ? `InResponseTo="${claims.inResponseTo}"` : '';
  const email = `<AttributeStatement><Attribute Name="email">
    <AttributeValue>${claims.emailAttribute}</AttributeValue></Attribute></AttributeStatement>`;
  return `<p:Response xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol" ID="_${randomUUID()}" Version="2.0"
      IssueInstant="${from}" Destination="${claims.recipient}" ${answers}>
    <p:Status><p:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></p:Status>
    <Assertion xmlns="urn:oasis:names:tc:SAML:2.0:assertion" ID="_${randomUUID()}" Version="2.0" IssueInstant="${from}">
      <Issuer>${claims.issuer}</Issuer>
      <Subject>
        <NameID>${claims.nameId}</NameID>
        <SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:bearer">
          <SubjectConfirmationData Recipient="${claims.recipient}" NotOnOrAfter="${until}" ${answers}/>
        </SubjectConfirmation>
      </Subject>
      <Conditions NotBefore="${from}" NotOnOrAfter="${until}">
        <AudienceRestriction><Audience>${claims.audience}</Audience></AudienceRestriction>
      </Conditions>
      ${claims.emailAttribute ? email : ''}
    </Assertion>
  </p:Response>`;
}

/** Signs whatever a test tells it to. It needs no server, since the browser carries every message. */
export class IdentityProvider {
  readonly entityId = `urn:test:${randomUUID()}`;
  readonly certificate: string;
  private readonly privateKey: string;

  constructor() {
    const args = 'req -x509 -newkey rsa:2048 -nodes -keyout - -days 1 -subj /CN=provider'.split(' ');
    const pem = execFileSync('openssl', args, { encoding: 'utf8', stdio: 'pipe' });
    const split = pem.indexOf('-----BEGIN CERTIFICATE');
    [this.privateKey, this.certificate] = [pem.slice(0, split), pem.slice(split)];
  }

  get settings(): object {
    return { entity_id: this.entityId, sso_url: 'http://127.0.0.1:9/sso', certificate: this.certificate };
  }

  /** A response, not yet signed, to the request in a redirect's URL. */
  answer(redirect: string, claims: Partial<Claims> & Pick<Claims, 'nameId'>): string {
    const encoded = new URL(redirect).searchParams.get('SAMLRequest') as string;
    const request = inflateRawSync(Buffer.from(encoded, 'base64')).toString();
    const read = (pattern: RegExp): string => pattern.exec(request)?.[1] as string;
    return responseWith({
      issuer: this.entityId,
      audience: read(/Issuer[^>]*>([^<]+)</),
      recipient: read(/AssertionConsumerServiceURL="([^"]+)"/),
      inResponseTo: read(/ ID="([^"]+)"/),
      minutes: [0, 10],
      ...claims,
    });
  }

  sign(response: string): string {
    const signer = new SignedXml({
      privateKey: this.privateKey,
      signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
      canonicalizationAlgorithm: C14N,
    });
    signer.addReference({
      xpath: ASSERTION,
      digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
      transforms: ['http://www.w3.org/2000/09/xmldsig#enveloped-signature', C14N],
    });
    signer.computeSignature(response, {
      location: { reference: `${ASSERTION}/*[local-name(.)='Issuer']`, action: 'after' },
    });
    return signer.getSignedXml();
  }
}
