import { Module } from '@nestjs/common';
import { DeliveryModule } from './delivery/delivery.module';
import { IntakeModule } from './intake/intake.module';
import { WebhooksModule } from './webhooks/webhooks.module';

@Module({ imports: [WebhooksModule, IntakeModule, DeliveryModule] })
export class DispatcherModule {}
