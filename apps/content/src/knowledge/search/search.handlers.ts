import { AskQuestion, Search, type SearchResults } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { searchRecords } from './search.store';
import { Trigrams } from './trigrams';

const RECORDS_IN_ANSWER = 5;
const CHARACTERS_READ = 2000;

@Injectable()
export class SearchHandlers {
  constructor(private readonly trigrams: Trigrams) {}

  @Handles(Search)
  search(query: Search, context: QueryContext): Promise<SearchResults> {
    return searchRecords(context, this.trigrams, query);
  }

  @Handles(AskQuestion)
  ask({ message }: AskQuestion, context: QueryContext): Promise<SearchResults> {
    const query = message.slice(0, CHARACTERS_READ).toWellFormed();
    return searchRecords(context, this.trigrams, { query, mode: 'hybrid', limit: RECORDS_IN_ANSWER });
  }
}
