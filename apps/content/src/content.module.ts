import { Module } from '@nestjs/common';
import { CollaborationModule } from './collaboration/collaboration.module';
import { GovernanceModule } from './governance/governance.module';
import { HardwareModule } from './hardware/hardware.module';
import { ImportsModule } from './imports/imports.module';
import { KnowledgeModule } from './knowledge/knowledge.module';
import { PackagesModule } from './packages/packages.module';

@Module({
  imports: [
    HardwareModule,
    KnowledgeModule,
    GovernanceModule,
    CollaborationModule,
    ImportsModule,
    PackagesModule,
  ],
})
export class ContentModule {}
