import { Module } from '@nestjs/common';
import { CapsulesModule } from './capsules/capsules.module';
import { ChatModule } from './chat/chat.module';
import { ConflictsModule } from './conflicts/conflicts.module';
import { DecisionsModule } from './decisions/decisions.module';
import { ErasureModule } from './erasure/erasure.module';
import { GraphModule } from './graph/graph.module';
import { LinksModule } from './links/links.module';
import { MemoriesModule } from './memories/memories.module';
import { SearchModule } from './search/search.module';
import { SharesModule } from './shares/shares.module';
import { TasksModule } from './tasks/tasks.module';

/** Why it changed. */
@Module({
  imports: [
    DecisionsModule,
    MemoriesModule,
    TasksModule,
    ChatModule,
    CapsulesModule,
    SharesModule,
    ConflictsModule,
    LinksModule,
    GraphModule,
    SearchModule,
    ErasureModule,
  ],
})
export class KnowledgeModule {}
