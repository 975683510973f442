import { Module } from '@nestjs/common';
import { AssembliesModule } from './assemblies/assemblies.module';
import { CategoriesModule } from './categories/categories.module';
import { TemplatesModule } from './change-order-templates/templates.module';
import { ChangeOrdersModule } from './change-orders/change-orders.module';
import { ComponentsModule } from './components/components.module';
import { EditingModule } from './editing/editing.module';
import { LibraryRulesModule } from './library-rules/library-rules.module';
import { PinsModule } from './pins/pins.module';
import { StatusesModule } from './statuses/statuses.module';

/** What changed. */
@Module({
  imports: [
    LibraryRulesModule,
    CategoriesModule,
    StatusesModule,
    ComponentsModule,
    AssembliesModule,
    PinsModule,
    ChangeOrdersModule,
    TemplatesModule,
    EditingModule,
  ],
})
export class HardwareModule {}
