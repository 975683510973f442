import 'reflect-metadata';
import { runProcess } from '@countersign/service';
import { startGateway } from './start-gateway';

await runProcess('gateway', startGateway);
