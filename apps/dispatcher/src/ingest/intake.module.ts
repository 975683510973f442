import { Capability } from '@countersign/cqrs';
import { DeliveryModule } from '../delivery/delivery.module';
import { DirectoryModule } from '../subscriptions/directory/directory.module';
import { Admissions } from './admissions';
import { ChangesController } from './changes.controller';
import { heldEventsTables } from './held-events';
import { Intake } from './intake';
import { Releaser } from './releaser';
import { Shortcut } from './shortcut';

const providers = [Admissions, Intake, Releaser, Shortcut];

@Capability({
  imports: [DeliveryModule, DirectoryModule],
  controllers: [ChangesController],
  providers,
  exports: providers,
  migrations: [heldEventsTables],
})
export class IntakeModule {}
