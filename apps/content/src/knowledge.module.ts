import { Module } from '@nestjs/common';
import { DecisionsModule } from './decisions/decisions.module';

/** Why it changed. */
@Module({ imports: [DecisionsModule] })
export class KnowledgeModule {}
