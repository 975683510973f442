import { Module } from '@nestjs/common';
import { CommentsModule } from './comments/comments.module';
import { ImportsModule } from '../imports/imports.module';
import { LabelsModule } from './labels/labels.module';

/** What hardware and knowledge share. */
@Module({ imports: [LabelsModule, CommentsModule, ImportsModule] })
export class CollaborationModule {}
