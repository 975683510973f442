import 'reflect-metadata';
import { runService } from '@countersign/cqrs';
import { IdentityModule } from './identity.module';

await runService('identity', IdentityModule);
