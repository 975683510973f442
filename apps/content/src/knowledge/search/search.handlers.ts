import { Search, type SearchResults } from '@countersign/contracts';
import { Handles, type QueryContext } from '@countersign/cqrs';
import { Injectable } from '@nestjs/common';
import { searchRecords } from './search.store';
import { Trigrams } from './trigrams';

@Injectable()
export class SearchHandlers {
  constructor(private readonly trigrams: Trigrams) {}

  @Handles(Search)
  search(query: Search, context: QueryContext): Promise<SearchResults> {
    return searchRecords(context, this.trigrams, query);
  }
}
