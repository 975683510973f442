import 'reflect-metadata';
import { startService } from '@countersign/cqrs';
import { runProcess } from '@countersign/service';
import { IdentityModule } from './identity.module';

await runProcess('identity', () => startService('identity', IdentityModule));
