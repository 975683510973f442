import { LookUpUsers, nullable, object, User } from '@countersign/contracts';
import { type BatchLoad, inOrderOf } from '../../graphql/context';
import { derived } from '../../graphql/operation';
import type { FieldMaker } from '../../graphql/types';

const usersById: BatchLoad<string, User | null> = async (ids, request) =>
  inOrderOf(
    ids,
    await request.ask(LookUpUsers, { organizationId: request.caller.organizationId, ids: [...new Set(ids)] }),
  );

/** The user whose id a parent holds. */
export function person<Parent>(idOf: (parent: Parent) => string | null): FieldMaker<Parent> {
  return derived(nullable(object(User)), (parent: Parent, request) => {
    const id = idOf(parent);
    return id ? request.load(usersById, id) : null;
  });
}
