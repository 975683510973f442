import { Module } from '@nestjs/common';
import { CommentsModule } from './comments/comments.module';
import { LabelsModule } from './labels/labels.module';
import { NotificationsModule } from './notifications/notifications.module';

/** What hardware and knowledge share. */
@Module({ imports: [LabelsModule, CommentsModule, NotificationsModule] })
export class CollaborationModule {}
