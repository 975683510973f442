import 'reflect-metadata';
import { setFlagsFromString } from 'node:v8';
import { runService } from '@countersign/cqrs';
import { DispatcherModule } from './dispatcher.module';

// Events live just long enough to be taken for old, and by default V8 lets the heap quadruple before it looks at those.
setFlagsFromString('--heap-growing-percent=70');

await runService('dispatcher', DispatcherModule);
