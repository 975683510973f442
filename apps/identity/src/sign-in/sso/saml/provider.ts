import { X509Certificate } from 'node:crypto';
import { invalid, type SamlProvider } from '@countersign/contracts';

const PEM = /-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g;
const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

export type IdentityProvider = SamlProvider & { organizationId: string };

/** Takes PEM, or the bare base64 that a provider's metadata holds, and gives each certificate in PEM. */
export function certificatesIn(text: string): string[] {
  return (text.match(PEM) ?? [Buffer.from(text, 'base64')]).map((each) => {
    let certificate: X509Certificate;
    try {
      certificate = new X509Certificate(each);
    } catch {
      throw invalid('certificate', 'must be an X.509 certificate, in PEM or base64');
    }
    const { asymmetricKeyType, asymmetricKeyDetails } = certificate.publicKey;
    if (asymmetricKeyType !== 'rsa' || (asymmetricKeyDetails?.modulusLength ?? 0) < 2048)
      throw invalid('certificate', 'must hold an RSA key of at least 2048 bits');
    return certificate.toString();
  });
}

/** Only browsers go there: the service never calls it. */
export function checkedSsoUrl(text: string): string {
  const url = URL.parse(text);
  if (url?.protocol === 'https:' || (url?.protocol === 'http:' && LOOPBACK.includes(url.hostname)))
    return url.href;
  throw invalid('ssoUrl', 'must be an https:// URL');
}
