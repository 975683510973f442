import { Module } from '@nestjs/common';
import { CategoriesModule } from './categories/categories.module';
import { TemplatesModule } from './change-order-templates/templates.module';
import { ChangeOrdersModule } from './change-orders/change-orders.module';
import { ComponentsModule } from './components/components.module';
import { EditingModule } from './editing/editing.module';
import { FilesModule } from './files/files.module';
import { LibraryRulesModule } from './library-rules/library-rules.module';
import { PinsModule } from './pins/pins.module';
import { ReadingModule } from './reading/reading.module';
import { ReleasesModule } from './releases/releases.module';
import { StatusesModule } from './statuses/statuses.module';

/** What changed. */
@Module({
  imports: [
    LibraryRulesModule,
    CategoriesModule,
    StatusesModule,
    ComponentsModule,
    ReleasesModule,
    PinsModule,
    ChangeOrdersModule,
    TemplatesModule,
    EditingModule,
    ReadingModule,
    FilesModule,
  ],
})
export class HardwareModule {}
