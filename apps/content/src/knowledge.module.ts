import { Module } from '@nestjs/common';
import { DecisionsModule } from './decisions/decisions.module';
import { NotificationsModule } from './notifications/notifications.module';

/** Why it changed. */
@Module({ imports: [DecisionsModule, NotificationsModule] })
export class KnowledgeModule {}
