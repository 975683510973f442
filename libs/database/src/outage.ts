import { isStaleStatement } from './prepared-statements';

/** SQLSTATEs of a server that is unreachable, stopping, starting, full or a standby, and the network's own codes. */
const CODES =
  /^(08...|57P0[123]|53300|25006|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN)$/;
/** node-postgres gives these no code. */
const MESSAGES =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection error)/;

/** Whether a statement failed for want of a database, or just after a migration, so that trying again later can help. */
export function isOutage(error: unknown): boolean {
  const { code = '', message = '' } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  return CODES.test(code) || MESSAGES.test(message) || isStaleStatement(error);
}
