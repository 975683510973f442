import { Module } from '@nestjs/common';
import { CollaborationModule } from './collaboration/collaboration.module';
import { GovernanceModule } from './governance/governance.module';
import { HardwareModule } from './hardware/hardware.module';
import { KnowledgeModule } from './knowledge/knowledge.module';

@Module({ imports: [HardwareModule, KnowledgeModule, GovernanceModule, CollaborationModule] })
export class ContentModule {}
