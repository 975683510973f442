import { Capability } from '@countersign/cqrs';
import { migration } from '@countersign/database';
import { SearchHandlers } from './search.handlers';
import { TrigramIndexes } from './trigram-indexes';
import { Trigrams } from './trigrams';

const tables = migration(
  '0009-search',
  `
  -- A tsvector holds 1 MB at most, hence the cut.
  create function search_document(title text, body text) returns tsvector language sql immutable parallel safe
  return setweight(to_tsvector('english', title), 'A')
      || setweight(to_tsvector('english', left(coalesce(body, ''), 100000)), 'B');

  create index on decisions using gin (search_document(statement, rationale));
  create index on memories using gin (search_document(left(content, 200), content));
  create index on tasks using gin (search_document(title, description));
  create index on capsules using gin (search_document(name, description));
  create index on components using gin (search_document(cpn || ' ' || name, description));
  create index on change_orders using gin (search_document(con || ' ' || name, state->>'description'));
  `,
);

@Capability({
  handlers: [SearchHandlers],
  providers: [Trigrams, TrigramIndexes],
  migrations: [tables],
})
export class SearchModule {}
