import { Module } from '@nestjs/common';
import { CredentialsModule } from './credentials/credentials.module';
import { InvitationsModule } from './invitations/invitations.module';
import { MembersModule } from './members/members.module';
import { OrganizationsModule } from './organizations/organizations.module';
import { RolesModule } from './roles/roles.module';
import { UsersModule } from './users/users.module';

@Module({
  imports: [
    OrganizationsModule,
    UsersModule,
    RolesModule,
    MembersModule,
    CredentialsModule,
    InvitationsModule,
  ],
})
export class IdentityModule {}
