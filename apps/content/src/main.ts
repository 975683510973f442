import 'reflect-metadata';
import { runService } from '@countersign/cqrs';
import { ContentModule } from './content.module';

await runService('content', ContentModule);
