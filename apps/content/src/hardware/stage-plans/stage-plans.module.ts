import { Module } from '@nestjs/common';
import { ApproverDirectory } from './approver-directory';

/** Templates and change orders both plan stages of review, and check the plans alike. */
@Module({ providers: [ApproverDirectory], exports: [ApproverDirectory] })
export class StagePlansModule {}
