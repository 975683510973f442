import { Capability } from '@countersign/cqrs';
import { DirectoryModule } from '../../subscriptions/directory/directory.module';
import { IntakeModule } from '../intake.module';
import { deadLettersTable } from './dead-letters';
import { IngestController } from './ingest.controller';
import { PublishingHandlers } from './publishing.handlers';

@Capability({
  imports: [DirectoryModule, IntakeModule],
  controllers: [IngestController],
  handlers: [PublishingHandlers],
  migrations: [deadLettersTable],
})
export class PublishingModule {}
