import { instant } from '@countersign/database';
import { defineEntity, p } from '@mikro-orm/core';

export const SamlProviderTable = defineEntity({
  name: 'SamlProvider',
  tableName: 'saml_providers',
  properties: {
    organizationId: p.uuid().primary(),
    entityId: p.text(),
    ssoUrl: p.text(),
    certificate: p.text(),
    configuredById: p.uuid(),
    configuredAt: instant(),
  },
});

/** Sign-ins that wait for the identity provider's response. */
export const SamlRequestTable = defineEntity({
  name: 'SamlRequest',
  tableName: 'saml_requests',
  properties: { id: p.text().primary(), organizationId: p.uuid(), expiresAt: instant().index() },
});
