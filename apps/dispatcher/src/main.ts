import 'reflect-metadata';
import { startService } from '@countersign/cqrs';
import { runProcess } from '@countersign/service';
import { DispatcherModule } from './dispatcher.module';

await runProcess('dispatcher', () => startService('dispatcher', DispatcherModule));
