import { type Stack, Tenant } from '@countersign/testing';
import type { Questions } from '../readings';
import { Hardware, type OpenReview } from './hardware';
import { writeIdentity } from './identity';
import { writeCollaboration, writeImports, writeKnowledge } from './knowledge';

/** Fills one organization with every kind of record that identity and content keep. */
export async function writeRecords(stack: Stack, questions: Questions): Promise<OpenReview> {
  const tenant = await Tenant.create(stack);
  const reviewer = await tenant.member('Admin');
  const { drive, openReview } = await new Hardware(tenant, reviewer, questions).write();
  await writeKnowledge(tenant, questions);
  await writeCollaboration(tenant, reviewer, drive, questions);
  await writeImports(tenant, questions);
  await writeIdentity(stack, tenant, questions);
  return openReview;
}
