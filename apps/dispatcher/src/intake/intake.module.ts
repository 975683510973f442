import { Module } from '@nestjs/common';
import { DeliveryModule } from '../delivery/delivery.module';
import { ChangesController } from './changes.controller';

@Module({ imports: [DeliveryModule], controllers: [ChangesController] })
export class IntakeModule {}
