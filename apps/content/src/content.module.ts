import { Module } from '@nestjs/common';
import { HardwareModule } from './hardware.module';
import { KnowledgeModule } from './knowledge.module';

@Module({ imports: [HardwareModule, KnowledgeModule] })
export class ContentModule {}
