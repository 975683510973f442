import { graphql } from '../api/graphql';
import { useGraphql } from '../api/queries';
import { byName, type Choice } from '../ui/wording';

const CATEGORIES = graphql(`
  {
    categories {
      findAll {
        id
        name
      }
    }
  }
`);

/** The library's categories, to choose from. It needs library.read. */
export const useCategories = (): Choice[] => byName(useGraphql(CATEGORIES));
