import { Module } from '@nestjs/common';
import { ChecksModule } from './access/checks/checks.module';
import { MemberAdminModule } from './access/member-admin/member-admin.module';
import { MembersModule } from './access/members/members.module';
import { RoleAdminModule } from './access/role-admin/role-admin.module';
import { RolesModule } from './access/roles/roles.module';
import { AuditModule } from './audit/audit.module';
import { BillingModule } from './organizations/billing/billing.module';
import { LibrariesModule } from './organizations/libraries/libraries.module';
import { OrganizationsModule } from './organizations/organizations.module';
import { PeopleModule } from './people/people.module';
import { ApiKeysModule } from './sign-in/api-keys/api-keys.module';
import { CallersModule } from './sign-in/callers/callers.module';
import { CredentialsModule } from './sign-in/credentials/credentials.module';
import { DevicesModule } from './sign-in/devices/devices.module';
import { FoundingModule } from './sign-in/founding/founding.module';
import { InvitationsModule } from './sign-in/invitations/invitations.module';
import { SessionsModule } from './sign-in/sessions/sessions.module';
import { SamlModule } from './sign-in/sso/saml/saml.module';

@Module({
  imports: [
    PeopleModule,
    OrganizationsModule,
    LibrariesModule,
    BillingModule,
    RolesModule,
    MembersModule,
    RoleAdminModule,
    MemberAdminModule,
    ChecksModule,
    CredentialsModule,
    ApiKeysModule,
    SessionsModule,
    FoundingModule,
    InvitationsModule,
    SamlModule,
    CallersModule,
    DevicesModule,
    AuditModule,
  ],
})
export class IdentityModule {}
