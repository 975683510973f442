import { Module } from '@nestjs/common';
import { AccessModule } from './access/access.module';
import { AuditModule } from './audit/audit.module';
import { BillingModule } from './billing/billing.module';
import { CredentialsModule } from './credentials/credentials.module';
import { DevicesModule } from './devices/devices.module';
import { InvitationsModule } from './invitations/invitations.module';
import { LibrariesModule } from './libraries/libraries.module';
import { MembersModule } from './members/members.module';
import { OrganizationsModule } from './organizations/organizations.module';
import { RolesModule } from './roles/roles.module';
import { SamlModule } from './saml/saml.module';
import { SessionsModule } from './sessions/sessions.module';
import { UsersModule } from './users/users.module';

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
