import { randomUUID } from 'node:crypto';
import { Authenticate, type MessageClass, Problem } from '@countersign/contracts';
import type { ServiceClient } from '@countersign/messaging';
import type { Operation } from './operation';
import { sampleOf } from './samples';

/** A message that only nested GraphQL fields send has no address of its own, so it is sent as the gateway sends it. */
export const nestedOperation = (message: MessageClass, services: () => ServiceClient): Operation => ({
  label: `nested ${message.spec.name}`,
  message,
  async send({ headers }, idFor) {
    try {
      const caller = await services().ask(Authenticate, {
        credential: headers['x-api-key'] ?? (headers.authorization as string).replace('Bearer ', ''),
        organization: headers['x-organization'],
        library: headers['x-library'],
      });
      return {
        status: 200,
        body: await services().ask(message, sampleOf(message, idFor), { requestId: randomUUID(), caller }),
      };
    } catch (error) {
      if (error instanceof Problem) return { ...error.data, body: error.data };
      throw error;
    }
  },
});
