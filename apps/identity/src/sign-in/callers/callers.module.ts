import { CallerSource, Capability } from '@countersign/cqrs';
import { Global } from '@nestjs/common';
import { Authenticator } from './authenticator';
import { CallerHandlers } from './caller.handlers';

@Global()
@Capability({
  handlers: [CallerHandlers],
  providers: [Authenticator, { provide: CallerSource, useExisting: Authenticator }],
  exports: [Authenticator, CallerSource],
})
export class CallersModule {}
