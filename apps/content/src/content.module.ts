import { Module } from '@nestjs/common';
import { CollaborationModule } from './collaboration.module';
import { HardwareModule } from './hardware.module';
import { KnowledgeModule } from './knowledge.module';

@Module({ imports: [HardwareModule, KnowledgeModule, CollaborationModule] })
export class ContentModule {}
