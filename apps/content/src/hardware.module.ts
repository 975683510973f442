import { Module } from '@nestjs/common';
import { ChangeOrdersModule } from './change-orders/change-orders.module';
import { ComponentsModule } from './components/components.module';

/** What changed. */
@Module({ imports: [ComponentsModule, ChangeOrdersModule] })
export class HardwareModule {}
