import 'reflect-metadata';
import { runService } from '@countersign/cqrs';
import { DispatcherModule } from './dispatcher.module';

await runService('dispatcher', DispatcherModule);
