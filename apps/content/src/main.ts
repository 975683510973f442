import 'reflect-metadata';
import { startService } from '@countersign/cqrs';
import { runProcess } from '@countersign/service';
import { ContentModule } from './content.module';

await runProcess('content', () => startService('content', ContentModule));
