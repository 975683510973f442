import { Module } from '@nestjs/common';
import { AccessModule } from './access/checks/access.module';
import { AuditModule } from './audit/audit.module';
import { BillingModule } from './organizations/billing/billing.module';
import { CredentialsModule } from './sign-in/credentials/credentials.module';
import { DevicesModule } from './sign-in/devices/devices.module';
import { InvitationsModule } from './access/invitations/invitations.module';
import { LibrariesModule } from './organizations/libraries/libraries.module';
import { MembersModule } from './access/members/members.module';
import { OrganizationsModule } from './organizations/organizations.module';
import { RolesModule } from './access/roles/roles.module';
import { SamlModule } from './sign-in/saml/saml.module';
import { SessionsModule } from './sign-in/sessions/sessions.module';
import { UsersModule } from './people/users.module';

@Module({
  imports: [
    OrganizationsModule,
    LibrariesModule,
    BillingModule,
    UsersModule,
    RolesModule,
    MembersModule,
    CredentialsModule,
    SessionsModule,
    DevicesModule,
    SamlModule,
    InvitationsModule,
    AccessModule,
    AuditModule,
  ],
})
export class IdentityModule {}
